import { keysOfName } from '../../../server/model/search/name-index.ts';
import { lineId } from '../../../server/model/ids.ts';
import { wordsIn } from '../../../server/model/search/text-jobs.ts';
import { newId } from '../../../server/model/ids.ts';
import { entryFor, idAtPosition } from '../../../server/model/log/entries.ts';
import { upgradeRow } from '../../../server/store/row-upgrades.ts';
import type { DocumentRow, LogRow, RevisionRow, SchemaRow, SearchRow } from '../../../server/store/rows.ts';
import type { Store } from '../../../server/store/store.ts';

/** Documents take these in turn. With `initial` and the long line, that makes ten revisions a document. */
const stages = [
  { status: 'not-started', saves: [0, 0, 0], final: false, waiting: [true, true, false] },
  { status: 'in-progress', saves: [3, 2, 0], final: false, waiting: [true, true, false] },
  { status: 'ready-for-review', saves: [3, 2, 0], final: true, waiting: [false, false, true] },
  { status: 'final', saves: [2, 2, 2], final: true, waiting: [false, false, false] },
] as const;

/** The document whose first line takes half of all revisions, spread evenly over time. */
export const longDocument = 1;
const longSavesPerDocument = 5;

export const documentName = (index: number): string => `list ${String(index).padStart(7, '0')}`;

export interface Setting {
  schemas: SchemaRow[];
  /** The ids of the users who save in each role's lines. */
  authors: string[];
  contentOf: (number: number) => string;
}

export const settled = () => ({
  id: newId(),
  created: Date.now(),
  edition: 0,
  withdrawn: false,
  pending: null,
  changes: [],
  requestKey: null,
  requestDigest: null,
});

/** Makes the rows that the server would have left, had it made the documents and saves and then caught up. It publishes nothing. */
export class Rows {
  #writes: Promise<unknown>[] = [];
  #log: LogRow[] = [];
  readonly #search = new Map<string, SearchRow>();
  #long?: { document: DocumentRow; head: RevisionRow };

  constructor(
    private readonly store: Store,
    private readonly setting: Setting,
    private position: number,
  ) {}

  /** Gives the document's newest revision. */
  addDocument(index: number): RevisionRow {
    const { schemas, authors } = this.setting;
    const { status, saves, final, waiting } = stages[index % stages.length]!;
    const { id: schema, roles, versions } = schemas[Math.floor(index / stages.length) % schemas.length]!;
    const [id, name] = [newId(), documentName(index)];
    const place = { schema, document: id, role: '', line: id, version: versions[0]! };
    const initial = this.#addRevision({
      ...place,
      number: 0,
      author: authors[0]!,
      final: false,
      parent: null,
    });
    const document = upgradeRow('documents', {
      ...settled(),
      id,
      name,
      schema,
      initial: initial.id,
      withdrawnRoles: [],
      purged: false,
    });
    this.#writes.push(this.store.documents.insert(document));
    this.#addEntry('documents', document, 'created', initial.author);
    this.#index(initial, name);

    let newest = initial;
    for (const [at, role] of roles.entries()) {
      const line = lineId(id, role);
      let head = { ...initial, role, line, author: authors[at]! };
      while (head.number < saves[at]!)
        newest = head = this.#save(head, final && head.number + 1 === saves[at]);
      if (head.number > 0) this.#index(head, name);
      if (index === longDocument && at === 0) this.#long = { document, head };
      const task = { id: line, edition: this.position, schema, document: id, role, waiting: waiting[at]! };
      this.#writes.push(this.store.tasks.insert(upgradeRow('tasks', task)));
    }
    const progress = upgradeRow('progress', { id, edition: this.position, name, schema, status });
    this.#writes.push(this.store.progress.insert(progress));
    return newest;
  }

  /** Lengthens the long line to its share of this many documents, and gives its head. */
  lengthen(documents: number): RevisionRow | undefined {
    const long = this.#long;
    while (long && long.head.number < documents * longSavesPerDocument)
      long.head = this.#save(long.head, false);
    return long?.head;
  }

  /** Rows made in one turn of the event loop share their commits. */
  async flush(): Promise<void> {
    if (this.#long) this.#index(this.#long.head, this.#long.document.name);
    const words = this.store.search.put([...this.#search.values()]);
    this.#search.clear();
    const [appended] = await Promise.all([
      this.store.append(this.#log.splice(0)),
      words,
      ...this.#writes.splice(0),
    ]);
    if (!appended) throw new Error('Something else wrote to the log meanwhile.');
  }

  #save(
    { id, schema, document, role, line, version, author, number }: RevisionRow,
    final: boolean,
  ): RevisionRow {
    const fields = { schema, document, role, line, version, author, final, number: number + 1, parent: id };
    const row = this.#addRevision(fields);
    this.#addEntry('revisions', row, final ? 'finalised' : 'saved', author);
    return row;
  }

  #addRevision(fields): RevisionRow {
    const content = this.setting.contentOf(fields.number);
    const row = Object.assign(settled(), fields, { message: '', merged: [], size: content.length });
    this.#writes.push(this.store.revisions.insert(row, content));
    return row;
  }

  #addEntry(
    table: 'documents' | 'revisions',
    row: DocumentRow | RevisionRow,
    action: string,
    actor: string,
  ): void {
    const entry = entryFor(table, row, { id: row.id, action, actor, time: row.created });
    this.#log.push({ ...entry, id: idAtPosition(++this.position) });
  }

  #index({ line: id, schema, document, role, number }: RevisionRow, name: string): void {
    const words = [
      ...(role === '' ? keysOfName(name) : []),
      ...wordsIn(this.setting.contentOf(number), name),
    ];
    this.#search.set(id, { id, edition: this.position, schema, document, role, words });
  }
}
