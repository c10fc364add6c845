import { t } from '../../../language/phrase.ts';
import { assertAllowed, ApiError } from '../errors.ts';
import type { Session } from '../session.ts';
import { type Head, headsIn } from '../documents/heads.ts';
import { successorOf, type VersionDraft } from './candidates.ts';
import { type Candidate, violationsOf } from './checking.ts';
import { type Finding, note } from './findings.ts';
import { Patches } from './patches.ts';
import type { Schema } from './schemas.ts';
import { versionOf } from './versions.ts';

/** What a new version would do to the newest revision of every line. All the counts are of lines. */
export interface Impact {
  counts: {
    checked: number;
    /** Those that meet today's version and would not meet the new one, even after its migration. */
    invalid: number;
    /** The finals among them. */
    invalidFinals: number;
    /** Those that meet neither version. */
    alreadyInvalid: number;
    migrated: number;
  };
  findings: Finding[];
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

type Verdict = 'valid' | 'migrated' | 'alreadyInvalid' | Omit<Finding, 'line'>;

async function judge(
  session: Session,
  head: Head,
  candidate: Candidate,
  current: string,
  patches?: Patches,
): Promise<Verdict> {
  const attempt = head.row.final ? undefined : await patches?.attempt(session, head);
  if (attempt?.outcome === 'changed') return 'migrated';
  const errors = await violationsOf(session, candidate, head.text);
  if (errors.length === 0) return 'valid';
  const wasValid =
    head.row.version === current || (await violationsOf(session, current, head.text)).length === 0;
  if (!wasValid) return 'alreadyInvalid';
  if (attempt?.outcome === 'skipped')
    return { reason: attempt.reason, errors: [...attempt.errors, ...errors] };
  return { reason: t`The content would not meet the new version.`, errors };
}

async function impactOf(origin: Session, schema: Schema, candidate: Candidate, signal?: AbortSignal) {
  const counts = { checked: 0, invalid: 0, invalidFinals: 0, alreadyInvalid: 0, migrated: 0 };
  const findings: Finding[] = [];
  const patches = candidate.migration === null ? undefined : await Patches.of(origin, schema, candidate);
  const current = versionOf(schema).id;
  for await (const { session, heads } of headsIn(origin, schema.id)) {
    if (signal?.aborted) break;
    const verdicts = await Promise.all(
      heads.map(async (head) => ({
        ...head,
        verdict: await judge(session, head, candidate, current, patches),
      })),
    );
    for (const { lines, row, verdict } of verdicts) {
      counts.checked += lines.length;
      if (verdict === 'valid') continue;
      counts[typeof verdict === 'string' ? verdict : 'invalid'] += lines.length;
      if (typeof verdict === 'string') continue;
      if (row.final) counts.invalidFinals++;
      for (const line of lines) note(findings, { line, ...verdict });
    }
  }
  return { counts, findings };
}

/** It writes nothing, and stops early when the signal says that nobody waits for the answer. */
export async function preview(
  session: Session,
  schema: Schema,
  draft: VersionDraft,
  signal: AbortSignal,
): Promise<Impact> {
  assertAllowed(schema.managed);
  return impactOf(session, schema, (await successorOf(session, schema, draft)).candidate, signal);
}

export async function assertBreaksNothing(
  session: Session,
  schema: Schema,
  candidate: Candidate,
): Promise<void> {
  const impact = await impactOf(session, schema, candidate);
  if (impact.counts.invalid > 0) throw new ConfirmationRequiredError(impact);
}
