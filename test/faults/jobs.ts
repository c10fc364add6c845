import type { Client } from '../../client/core/index.ts';
import type { Store } from '../../server/store/store.ts';
import type { Content, Ledger } from './ledger.ts';

/** The server takes 200 at a time, so there is a moment at which a job is half done. */
const records = 420;
const role = 'reviewer';
const patiently = { timeout: 0 };

/** One long request, which a kill can cut short. */
export interface Job {
  start(): Promise<unknown>;
  /** Whether any of its work is stored yet. The server would answer that only when the job is nearly over. */
  hasBegun(store: Store): Promise<boolean>;
  /** Runs it again to its end, and says whether it had been left half done. */
  finish(): Promise<boolean>;
}

/** An import into a schema of its own, and then a migration of what was imported. */
export async function jobsFor(api: Client, ledger: Ledger): Promise<{ import: Job; migration: Job }> {
  const name = `bulk ${ledger.newWord()}`;
  const schema = await api.follow('schemas').submit({ name, content: {}, roles: [role], decider: role });
  const documents = await schema.follow('documents');
  const contents: Content[] = Array.from({ length: records }, () => ledger.newWord()).map((origin) => ({
    origin,
    word: origin,
    migrated: [],
  }));
  const text = contents
    .map((content) => JSON.stringify({ name: `name${content.origin}`, content }))
    .join('\n');
  const load = (options?) =>
    documents.submit(
      { text, name: '/name', content: '/content' },
      { ...patiently, ...options, form: 'import' },
    );
  const migration = [{ op: 'add', path: '/migrated/-', value: 2 }];
  const migrate = (options?) =>
    schema.submit({ content: { title: 'two' }, migration }, { ...patiently, ...options });
  const where = { schema: schema.data.id };

  return {
    import: {
      start: () => load({ retries: 0 }),
      hasBegun: async (store) => (await store.documents.count(where)) > 0,
      async finish() {
        const entries = contents.flatMap((content) => [
          ledger.addWrite({ kind: 'created', message: '', number: 0, content }),
          ledger.addNaming(content.origin, `name${content.origin}`),
        ]);
        const { data } = await load();
        for (const entry of entries) entry.outcome = 'acknowledged';
        return data.created > 0 && data.unchanged > 0;
      },
    },
    migration: {
      start: () => migrate({ retries: 0 }),
      // By number, since a killed import leaves some `initial` revisions that belong to no document.
      hasBegun: async (store) => (await store.revisions.count({ ...where, number: 1 })) > 0,
      async finish() {
        if ((await schema.refresh()).data.version === 1) await migrate();
        const report = await (await schema.refresh()).follow('latest-version').follow('migration');
        if (report.form()) await report.submit({}, patiently);
        for (const before of contents) {
          const content = { ...before, migrated: [2] };
          const write = ledger.addWrite({
            kind: 'saved',
            message: 'Migrate to version 2',
            role,
            number: 1,
            content,
          });
          write.outcome = 'acknowledged';
        }
        return report.data.migrated > 0 && report.data.pending > 0;
      },
    },
  };
}
