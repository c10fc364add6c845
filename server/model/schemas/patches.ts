import { equal } from '../../../json/equal.ts';
import { JsonError } from '../../../json/error.ts';
import { parse } from '../../../json/parse.ts';
import { applyPatch } from '../../../json/patch.ts';
import { type Source, sourceOf } from '../../../json/source.ts';
import type { Json } from '../../../json/value.ts';
import { type Phrase, t } from '../../../language/phrase.ts';
import { anyDepth } from '../../validation/registry.ts';
import { type ErrorEntry, ApiError } from '../errors.ts';
import type { Session } from '../session.ts';
import type { Head } from '../documents/heads.ts';
import { type CandidateVersion, checkSize, violationsOf } from './checking.ts';
import type { Schema } from './schemas.ts';
import { versionRow } from './versions.ts';

export type PatchResult =
  | { outcome: 'unchanged' }
  | { outcome: 'changed'; source: Source; isValid: boolean }
  | { outcome: 'skipped'; reason: Phrase; errors: readonly ErrorEntry[] };

/**
 * The migration patches that lead up to a version. A revision needs the patches of all versions after the one that
 * it was validated against. A migrated revision records the newest version, so no patch is applied twice and no
 * progress is stored.
 */
export class MigrationChain {
  private constructor(
    private readonly versions: readonly { id: string; patch?: Json }[],
    private readonly target: string | CandidateVersion,
  ) {}

  /** Loads the chain up to the candidate, or else up to the schema's newest version. */
  static async of(session: Session, schema: Schema, candidate?: CandidateVersion): Promise<MigrationChain> {
    const stored = await Promise.all(schema.row.versions.map((id) => versionRow(session, id)));
    const all = candidate && !schema.row.versions.includes(candidate.id) ? [...stored, candidate] : stored;
    return new MigrationChain(
      all.map(({ id, migration }) => ({ id, patch: migration ? parse(migration, anyDepth) : undefined })),
      candidate ?? schema.row.versions.at(-1) ?? '',
    );
  }

  /**
   * Applies a revision's outstanding patches, without saving. A patch that fails is skipped, and the later ones are
   * still tried.
   */
  async attempt(session: Session, { row, text }: Head): Promise<PatchResult> {
    const checked = this.versions.findIndex(({ id }) => id === row.version);
    // A version that is not in the chain was made after the chain was loaded, so the revision needs none of its
    // patches.
    const outstanding =
      checked < 0 ? [] : this.versions.slice(checked + 1).flatMap(({ patch }) => (patch ? [patch] : []));
    if (outstanding.length === 0) return { outcome: 'unchanged' };

    const original = parse(text, anyDepth);
    let [value, failure]: [Json, JsonError?] = [original];
    for (const patch of outstanding) {
      try {
        [value, failure] = [applyPatch(value, patch, session.settings), undefined];
      } catch (error) {
        if (!(error instanceof JsonError)) throw error;
        failure = error;
      }
    }
    if (!equal(value, original)) return this.#check(session, sourceOf(value), row);
    if (!failure) return { outcome: 'unchanged' };
    const errors = [{ pointer: failure.pointer ?? '', message: failure.reason }];
    return { outcome: 'skipped', reason: t`The migration does not apply to this content.`, errors };
  }

  async #check(session: Session, source: Source, row: Head['row']): Promise<PatchResult> {
    try {
      checkSize(session, source.text);
    } catch (error) {
      if (!(error instanceof ApiError)) throw error;
      return { outcome: 'skipped', reason: error.phrase, errors: [] };
    }
    const errors = await violationsOf(session, this.target, source.text);
    const isValid = errors.length === 0;
    // Half-done work is migrated too, or it would be left behind in the old form.
    if (isValid || row.invalid) return { outcome: 'changed', source, isValid };
    return { outcome: 'skipped', reason: t`The migrated content would not meet the schema.`, errors };
  }
}
