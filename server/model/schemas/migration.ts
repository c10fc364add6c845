import { t } from '../../../language/phrase.ts';
import type { Line } from '../documents/lines.ts';
import { saveMigrated } from '../documents/saving.ts';
import { assertAllowed, NotFoundError, ApiError } from '../errors.ts';
import type { Progress } from '../jobs/progress.ts';
import type { Session } from '../session.ts';
import type { Entity, Params } from '../entity.ts';
import { type Head, scanHeads } from '../documents/heads.ts';
import { assertCanWrite } from '../writes.ts';
import { type Finding, Findings, maxFindings } from './findings.ts';
import { MigrationChain } from './patches.ts';
import { openVersion, type Version, versionOf, versionRow } from './versions.ts';

export interface Migration extends Omit<Entity<'migration'>, 'name'> {
  version: Version;
  patch: string;
}

/** `unchanged` lines need nothing: the patch makes no difference, or they were saved under the version. */
type LineStatus = 'migrated' | 'pending' | 'unchanged' | 'skipped' | 'finals';

/** A migration's line counts by status. The findings list the open lines that it cannot migrate, then the finals. */
export interface MigrationReport {
  counts: Record<LineStatus, number>;
  findings: Findings;
}

type LineResult = Partial<Finding> & { line: Line; outcome: LineStatus };

interface RunOptions {
  shouldSave: boolean;
  /** Takes the finals along, as new finals. */
  migrateFinals?: boolean;
  progress?: Progress;
}

const messageFor = ({ number }: Version) => `Migrate to version ${number}`;

/** Returns undefined when the version has no migration patch. */
export async function migrationOf(session: Session, version: Version): Promise<Migration | undefined> {
  const { id, keys } = version;
  const { migration: patch } = await versionRow(session, id);
  return patch === null ? undefined : { kind: 'migration', id, keys, version, patch };
}

export async function openMigration(session: Session, params: Params): Promise<Migration> {
  const version = await openVersion(session, params);
  const migration = version.schema.managed ? await migrationOf(session, version) : undefined;
  if (!migration) throw new NotFoundError();
  return migration;
}

async function migrateHead(
  session: Session,
  { version }: Migration,
  patches: MigrationChain,
  head: Head,
  { shouldSave, migrateFinals }: RunOptions,
): Promise<LineResult[]> {
  const { row, lines, document } = head;
  const each = (result: Omit<LineResult, 'line'>) => lines.map((line) => ({ ...result, line }));
  const checked = versionOf(document.schema, row.version);
  if (checked.number >= version.number) {
    return each({ outcome: row.message === messageFor(checked) ? 'migrated' : 'unchanged' });
  }
  if (row.final && !migrateFinals)
    return each({ outcome: 'finals', reason: t`A final is migrated only when you ask for that.` });
  const attempt = await patches.attempt(session, head);
  if (attempt.outcome !== 'changed') return each(attempt);
  if (!shouldSave) return each({ outcome: 'pending' });

  const result = {
    text: attempt.source.text,
    isValid: attempt.isValid,
    message: messageFor(versionOf(document.schema)),
  };
  return Promise.all(
    lines.map(async (line): Promise<LineResult> => {
      try {
        await saveMigrated(session, line, result);
        return { line, outcome: 'migrated' };
      } catch (error) {
        if (!(error instanceof ApiError)) throw error;
        return { line, outcome: 'skipped', reason: error.phrase, errors: error.details.errors };
      }
    }),
  );
}

async function scanMigration(
  parentSession: Session,
  migration: Migration,
  options: RunOptions,
): Promise<MigrationReport> {
  assertAllowed(migration.version.schema.managed);
  const counts = { migrated: 0, pending: 0, unchanged: 0, skipped: 0, finals: 0 };
  const findings = new Findings();
  const finals: Finding[] = [];
  for await (const { session, heads } of scanHeads(parentSession, migration.version.schema.id)) {
    if (options.progress?.signal.aborted) break;
    // Saves are validated against the newest version, which may be newer than the scan, so reload the patches.
    const patches = await MigrationChain.of(session, heads[0]?.document.schema ?? migration.version.schema);
    const results = await Promise.all(
      heads.map((head) => migrateHead(session, migration, patches, head, options)),
    );
    for (const { line, outcome, reason, errors = [] } of results.flat()) {
      counts[outcome]++;
      options.progress?.advance(1);
      if (!reason) continue;
      if (outcome !== 'finals') findings.add({ line, reason, errors });
      else if (finals.length < maxFindings) finals.push({ line, reason, errors });
    }
  }
  for (const final of finals) findings.add(final);
  return { counts, findings };
}

/** Reports a migration's progress. It is computed from the lines' current heads, so it is correct after a crash too. */
export const migrationReportOf = (session: Session, migration: Migration): Promise<MigrationReport> =>
  scanMigration(session, migration, { shouldSave: false });

/** Appends a revision to each open line that the patch applies to. It can be run again at any time. */
export function migrate(
  session: Session,
  migration: Migration,
  { migrateFinals, progress }: Omit<RunOptions, 'shouldSave'>,
): Promise<MigrationReport> {
  assertCanWrite(session);
  return scanMigration(session, migration, { shouldSave: true, migrateFinals, progress });
}
