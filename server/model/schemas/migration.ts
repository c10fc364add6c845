import { t } from '../../../language/phrase.ts';
import type { Line } from '../documents/lines.ts';
import { save } from '../documents/saving.ts';
import { assertAllowed, NotFoundError, ApiError } from '../errors.ts';
import type { Session } from '../session.ts';
import type { Entity, Params } from '../entity.ts';
import { type Head, headsIn } from '../documents/heads.ts';
import { assertCanWrite } from '../writes.ts';
import { type Finding, note } from './findings.ts';
import { Patches } from './patches.ts';
import { openVersion, type Version, versionOf, versionRow } from './versions.ts';

export interface Migration extends Omit<Entity<'migration'>, 'name'> {
  version: Version;
  patch: string;
}

/** `unchanged` lines need nothing: the patch makes no difference, or they were saved under the version. */
type Outcome = 'migrated' | 'pending' | 'unchanged' | 'skipped' | 'finals';

/** Where each line stands with a migration. The findings are the open lines that it cannot migrate, then the finals. */
export interface MigrationReport {
  counts: Record<Outcome, number>;
  findings: Finding[];
}

type Standing = Partial<Finding> & { line: Line; outcome: Outcome };

const messageFor = ({ number }: Version) => `Migrate to version ${number}`;

/** Undefined when the version has none. */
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

async function standingsOf(
  session: Session,
  { version }: Migration,
  patches: Patches,
  head: Head,
  writes: boolean,
): Promise<Standing[]> {
  const { row, lines, document } = head;
  const each = (standing: Omit<Standing, 'line'>) => lines.map((line) => ({ ...standing, line }));
  const checked = versionOf(document.schema, row.version);
  if (checked.number >= version.number) {
    return each({ outcome: row.message === messageFor(checked) ? 'migrated' : 'unchanged' });
  }
  if (row.final) return each({ outcome: 'finals', reason: t`A final is never migrated.` });
  const attempt = await patches.attempt(session, head);
  if (attempt.outcome !== 'changed') return each(attempt);
  if (!writes) return each({ outcome: 'pending' });

  const draft = { source: attempt.source, message: messageFor(versionOf(document.schema)) };
  return Promise.all(
    lines.map(async (line): Promise<Standing> => {
      try {
        await save(session, line, { head: row.id }, () => draft);
        return { line, outcome: 'migrated' };
      } catch (error) {
        if (!(error instanceof ApiError)) throw error;
        return { line, outcome: 'skipped', reason: error.phrase, errors: error.details.errors };
      }
    }),
  );
}

async function walk(origin: Session, migration: Migration, writes: boolean): Promise<MigrationReport> {
  assertAllowed(migration.version.schema.managed);
  const counts = { migrated: 0, pending: 0, unchanged: 0, skipped: 0, finals: 0 };
  const [findings, finals]: [Finding[], Finding[]] = [[], []];
  for await (const { session, heads } of headsIn(origin, migration.version.schema.id)) {
    // Saves are checked against the version that is the newest by now, so they must have its patch too.
    const patches = await Patches.of(session, heads[0]?.document.schema ?? migration.version.schema);
    const standings = await Promise.all(
      heads.map((head) => standingsOf(session, migration, patches, head, writes)),
    );
    for (const { line, outcome, reason, errors = [] } of standings.flat()) {
      counts[outcome]++;
      if (reason) note(outcome === 'finals' ? finals : findings, { line, reason, errors });
    }
  }
  for (const final of finals) note(findings, final);
  return { counts, findings };
}

/** Worked out from the lines as they are now, so it is true after a crash too. */
export const reportOn = (session: Session, migration: Migration): Promise<MigrationReport> =>
  walk(session, migration, false);

/** Appends a revision to each open line that the patch applies to. It can be run again at any time. */
export function migrate(session: Session, migration: Migration): Promise<MigrationReport> {
  assertCanWrite(session);
  return walk(session, migration, true);
}
