import { t } from '../../../language/phrase.ts';
import type { FieldRule } from '../../store/rows.ts';
import { assertAllowed, ApiError } from '../errors.ts';
import type { Session } from '../session.ts';
import { type Head, scanHeads } from '../documents/heads.ts';
import { nextVersionOf, type VersionDraft } from './candidates.ts';
import { type CandidateVersion, violationsOf } from './checking.ts';
import { type Finding, Findings } from './findings.ts';
import { rulesAddedBy } from './moved-rules.ts';
import { MigrationChain } from './patches.ts';
import { resolveSettings, type SchemaSettings } from './schema-settings.ts';
import type { Schema } from './schemas.ts';
import { versionOf } from './versions.ts';

/** What a new version would do to the newest revision of every line. All the counts are of lines. */
export interface Impact {
  counts: {
    checked: number;
    /** Lines that meet the current version and would not meet the new one, even after its migration. */
    invalid: number;
    /** The invalid lines that are final. */
    invalidFinals: number;
    /** Lines that meet neither version. */
    alreadyInvalid: number;
    migrated: number;
  };
  findings: Findings;
  /** The field rules that the migration adds for the new places of protected values. */
  addedRules: FieldRule[];
}

export class ConfirmationRequiredError extends ApiError {
  constructor(readonly impact: Impact) {
    const { invalid, invalidFinals } = impact.counts;
    super(
      'conflict',
      t`This version would make content invalid (lines: ${invalid}, finals among them: ${invalidFinals}). Send it again with “confirm” to make it anyway.`,
    );
  }
}

/** A new version, with the choices that bear on its impact. */
interface Change {
  candidate: CandidateVersion;
  fieldRules: readonly FieldRule[];
  migrateFinals?: boolean;
}

type Verdict = 'valid' | 'migrated' | 'alreadyInvalid' | Omit<Finding, 'line'>;

async function classify(
  session: Session,
  head: Head,
  { candidate, migrateFinals }: Change,
  current: string,
  patches?: MigrationChain,
): Promise<Verdict> {
  const attempt = head.row.final && !migrateFinals ? undefined : await patches?.attempt(session, head);
  if (attempt?.outcome === 'changed') return 'migrated';
  const errors = await violationsOf(session, candidate, head.text);
  if (errors.length === 0) return 'valid';
  const wasValid =
    head.row.version === current
      ? !head.row.invalid
      : (await violationsOf(session, current, head.text)).length === 0;
  if (!wasValid) return 'alreadyInvalid';
  if (attempt?.outcome === 'skipped')
    return { reason: attempt.reason, errors: [...attempt.errors, ...errors] };
  return { reason: t`The content would not meet the new version.`, errors };
}

async function impactOf(
  parentSession: Session,
  schema: Schema,
  change: Change,
  signal?: AbortSignal,
): Promise<Impact> {
  const { candidate, fieldRules } = change;
  const addedRules = rulesAddedBy(candidate.migration, fieldRules);
  const counts = { checked: 0, invalid: 0, invalidFinals: 0, alreadyInvalid: 0, migrated: 0 };
  const findings = new Findings();
  const patches =
    candidate.migration === null ? undefined : await MigrationChain.of(parentSession, schema, candidate);
  const current = versionOf(schema).id;
  for await (const { session, heads } of scanHeads(parentSession, schema.id)) {
    if (signal?.aborted) break;
    const verdicts = await Promise.all(
      heads.map(async (head) => ({
        ...head,
        verdict: await classify(session, head, change, current, patches),
      })),
    );
    for (const { lines, row, verdict } of verdicts) {
      counts.checked += lines.length;
      if (verdict === 'valid') continue;
      counts[typeof verdict === 'string' ? verdict : 'invalid'] += lines.length;
      if (typeof verdict === 'string') continue;
      if (row.final) counts.invalidFinals++;
      for (const line of lines) findings.add({ line, ...verdict });
    }
  }
  return { counts, findings, addedRules };
}

/** A dry run of a new version: reports which lines it would make invalid. It stops early when `signal` is aborted. */
export async function previewImpact(
  session: Session,
  schema: Schema,
  draft: VersionDraft & Partial<SchemaSettings> & Pick<Change, 'migrateFinals'>,
  signal: AbortSignal,
): Promise<Impact> {
  assertAllowed(schema.managed);
  const { candidate } = await nextVersionOf(session, schema, draft);
  const { fieldRules } = await resolveSettings(session, draft, schema.row);
  return impactOf(session, schema, { candidate, fieldRules, migrateFinals: draft.migrateFinals }, signal);
}

export async function assertBreaksNothing(session: Session, schema: Schema, change: Change): Promise<void> {
  const impact = await impactOf(session, schema, change);
  if (impact.counts.invalid > 0) throw new ConfirmationRequiredError(impact);
}
