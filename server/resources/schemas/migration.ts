import { t } from '../../../language/phrase.ts';
import { maxFindings } from '../../model/schemas/findings.ts';
import {
  migrate,
  type Migration,
  type MigrationReport,
  openMigration,
  migrationReportOf,
} from '../../model/schemas/migration.ts';
import { countsShape } from '../common-shapes.ts';
import { ok } from '../../framework/replies.ts';
import { RawJson } from '../../framework/representation.ts';
import { resource } from '../../framework/resource.ts';
import { a } from '../../shapes/shape.ts';
import { to } from '../../framework/target.ts';
import { assertCanWrite } from '../../model/writes.ts';
import { longWork } from '../jobs/long-work.ts';
import { groupsShape, linesShape, reportLinks, reportState } from './reports.ts';
import { migrateFinalsField } from './schema-forms.ts';

export default resource<Migration & { report?: MigrationReport }>('migration', {
  title: t`Migration`,
  about: `A version's JSON Patch, and where the lines stand with it now: \`migrated\`, \`pending\`, \`unchanged\`, \`skipped\`
or left alone as \`finals\`. \`lines\` explains the first ${maxFindings} of the last two. While any is pending, as after a
crash, the default form resumes. No line is migrated twice. The form \`finals\` takes the finals along.`,
  relations: { migration: "The report on this version's migration, where it can be resumed." },
  shape: {
    version: a.count,
    patch: a.listOf(a.json),
    ...countsShape('migrated', 'pending', 'unchanged', 'skipped', 'finals'),
    groups: groupsShape,
    lines: linesShape,
  },
  load: ({ session, params }) => openMigration(session, params),
  async summary(migration, context) {
    const { version, patch, report = await migrationReportOf(context.session, migration) } = migration;
    return {
      state: { version: version.number, patch: new RawJson(patch), ...reportState(report, context) },
      links: { up: to(version), 'rec:schema': to(version.schema), ...reportLinks(report) },
      forms: {
        default: report.counts.pending > 0 && { title: t`Resume the migration` },
        finals: report.counts.finals > 0 && {
          title: t`Migrate the finals too`,
          fields: [{ ...migrateFinalsField(true), type: 'hidden' }],
        },
      },
    };
  },
  methods: {
    async POST(migration, context) {
      const { session, body } = context;
      const migrateFinals = (await body.input()).flag('migrateFinals');
      assertCanWrite(session);
      return longWork(context, {
        type: 'migration',
        schema: migration.version.schema,
        run: async (progress) => ({
          ...migration,
          report: await migrate(session, migration, { migrateFinals, progress }),
        }),
        report: ({ report }) => reportState(report, context),
        reply: (resumed) => ok(resumed),
      });
    },
  },
});
