import type { Client } from '../../client/core/index.ts';
import type { Store } from '../../server/store/store.ts';
import type { Content, Ledger } from './ledger.ts';

/** The server takes 200 at a time, so there is a moment at which a job is half done. */
const records = 420;
const role = 'reviewer';
const patiently = { timeout: 0 };

/** One long request, which a kill can cut short. */
export interface Job {
  start(options: object): Promise<unknown>;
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
      start: load,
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
      start: migrate,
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

/** The server accepts 25 at a time. */
const readyDocuments = 60;

/** An `accept` of documents that an editor has finished, in a schema of its own. */
export async function acceptJobFor(api: Client, ledger: Ledger): Promise<Job> {
  const settings = { content: {}, roles: ['editor_1', role], decider: role };
  const schema = await api.follow('schemas').submit({ name: `ready ${ledger.newWord()}`, ...settings });
  const documents = await schema.follow('documents');
  const message = 'Accepted';
  async function addReady() {
    const document = await ledger.addDocument(documents);
    const content = { ...document.data.content, word: ledger.newWord() };
    const final = { kind: 'finalised', number: 1, content } as const;
    const write = ledger.addWrite({ ...final, role: 'editor_1', message: 'Ready' });
    const line = document.follow('line', { name: 'editor_1' });
    await ledger.settle([write], line.submit({ content, message: write.message, final: true }));
    return ledger.addWrite({ ...final, role, message });
  }
  const finals = await Promise.all(Array.from({ length: readyDocuments }, addReady));
  const accept = (options?) => schema.submit({ message }, { ...patiently, ...options, form: 'accept' });

  return {
    start: accept,
    hasBegun: async (store) =>
      (await store.revisions.count({ schema: schema.data.id, final: true })) > readyDocuments,
    async finish() {
      const finished = await schema.follow('documents', { query: { status: 'final', limit: 500 } });
      const before = finished.embedded('item').length;
      // Two at once, which the processes share between them.
      const [first, second] = await Promise.all([accept(), accept()]);
      const accepted = before + first.data.accepted + second.data.accepted;
      if (accepted !== readyDocuments)
        ledger.surprises.push(`${accepted} of ${readyDocuments} were accepted.`);
      for (const final of finals) final.outcome = 'acknowledged';
      return before > 0 && before < readyDocuments;
    },
  };
}
