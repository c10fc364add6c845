import { equal } from '../../../json/equal.ts';
import { JsonError } from '../../../json/error.ts';
import { parse } from '../../../json/parse.ts';
import { applyPatch } from '../../../json/patch.ts';
import { type Source, sourceOf } from '../../../json/source.ts';
import type { Json } from '../../../json/value.ts';
import { type Phrase, t } from '../../../language/phrase.ts';
import { anyDepth } from '../../validation/library.ts';
import { type ErrorEntry, ApiError } from '../errors.ts';
import type { Session } from '../session.ts';
import type { Head } from '../documents/heads.ts';
import { type Candidate, checkSize, violationsOf } from './checking.ts';
import type { Schema } from './schemas.ts';
import { versionRow } from './versions.ts';

export type Attempt =
  | { outcome: 'unchanged' }
  | { outcome: 'changed'; source: Source }
  | { outcome: 'skipped'; reason: Phrase; errors: readonly ErrorEntry[] };

/**
 * The migrations that lead up to a version. A revision is owed those of the versions after the one that it was checked
 * against. A migrated revision is checked against the newest, so no patch is applied twice and no progress is stored.
 */
export class Patches {
  private constructor(
    private readonly versions: readonly { id: string; patch?: Json }[],
    private readonly target: string | Candidate,
  ) {}

  /** Up to the candidate, or else to the schema's newest version. */
  static async of(session: Session, schema: Schema, candidate?: Candidate): Promise<Patches> {
    const stored = await Promise.all(schema.row.versions.map((id) => versionRow(session, id)));
    const all = candidate && !schema.row.versions.includes(candidate.id) ? [...stored, candidate] : stored;
    return new Patches(
      all.map(({ id, migration }) => ({ id, patch: migration ? parse(migration, anyDepth) : undefined })),
      candidate ?? schema.row.versions.at(-1) ?? '',
    );
  }

  /** What the patches that it is owed would make of a revision. One that does not fit leaves the others their turn. */
  async attempt(session: Session, { row, text }: Head): Promise<Attempt> {
    const checked = this.versions.findIndex(({ id }) => id === row.version);
    // A version that is not listed here was made since, and so is later than all of these.
    const owed =
      checked < 0 ? [] : this.versions.slice(checked + 1).flatMap(({ patch }) => (patch ? [patch] : []));
    if (owed.length === 0) return { outcome: 'unchanged' };

    const original = parse(text, anyDepth);
    let [value, failure]: [Json, JsonError?] = [original];
    for (const patch of owed) {
      try {
        [value, failure] = [applyPatch(value, patch, session.settings), undefined];
      } catch (error) {
        if (!(error instanceof JsonError)) throw error;
        failure = error;
      }
    }
    if (!equal(value, original)) return this.#check(session, sourceOf(value));
    if (!failure) return { outcome: 'unchanged' };
    const errors = [{ pointer: failure.pointer ?? '', message: failure.reason }];
    return { outcome: 'skipped', reason: t`The migration does not apply to this content.`, errors };
  }

  async #check(session: Session, source: Source): Promise<Attempt> {
    try {
      checkSize(session, source.text);
    } catch (error) {
      if (!(error instanceof ApiError)) throw error;
      return { outcome: 'skipped', reason: error.phrase, errors: [] };
    }
    const errors = await violationsOf(session, this.target, source.text);
    if (errors.length === 0) return { outcome: 'changed', source };
    return { outcome: 'skipped', reason: t`The migrated content would not meet the schema.`, errors };
  }
}
