import { type Client, NotOffered, Problem } from '../../client/core/index.ts';
import type { Content, Ledger } from './ledger.ts';

export interface Revision {
  id: string;
  schema: string;
  document: string;
  role?: string;
  number: number;
  message: string;
  final: boolean;
  content: Content;
}

export interface PublishedItem {
  id: string;
  name: string;
  revision: string;
  content: Content;
}

interface Event {
  id: string;
  type: string;
  subjectId: string;
  schemaId?: string;
  documentId?: string;
}

/** All that the API says, for the checker to judge. */
export interface History {
  revisions: Revision[];
  documents: { id: string; name: string; schema: string; status: string; content: Content }[];
  events: Event[];
  /** The events `published` and `released`, oldest first. */
  publishingEvents: Event[];
  published: PublishedItem[];
  /** By name. */
  releases: Map<string, { id: string; items: PublishedItem[] }>;
  /** The ids of the documents that each status's list holds. */
  listed: Map<string, string[]>;
  /** The lines that a search for a word finds, as `document/role`. */
  found: Map<string, string[]>;
  /** The origin of the document that each name, former or present, leads to. */
  named: Map<string, string | undefined>;
  /** Each schema's roles. */
  roles: Map<string, string[]>;
}

const statuses = ['not-started', 'in-progress', 'ready-for-review', 'final'];

async function mapOver<Value>(
  keys: string[],
  read: (key: string) => Promise<Value>,
): Promise<Map<string, Value>> {
  const [results, queue] = [new Map<string, Value>(), keys.values()];
  const work = async () => {
    for (const key of queue) results.set(key, await read(key));
  };
  await Promise.all(Array.from({ length: 8 }, work));
  return results;
}

async function itemsOf(place, rel: string, query = {}) {
  const items = [];
  for await (const item of place.follow(rel, { query: { limit: 500, ...query } }).items()) items.push(item);
  return items;
}

/** The documents of a schema's `published`, or of a release's `documents`. */
export async function publishedIn(place, rel: 'published' | 'documents'): Promise<PublishedItem[]> {
  const items = await itemsOf(place, rel, { view: 'detail' });
  return items.map(({ data: { id, name, revision, content } }) => ({ id, name, revision, content }));
}

export async function readHistory(api: Client, ledger: Ledger): Promise<History> {
  const root = await api.root();
  const all = async (rel: string, query?: object) =>
    (await itemsOf(root, rel, query)).map(({ data }) => data);
  async function originNamed(name: string) {
    const schema = schemaOf.get(originOf.get(name));
    try {
      return (await lists.get(schema).find(name)).data.content.origin;
    } catch (error) {
      if (error instanceof NotOffered || (error instanceof Problem && error.status === 404)) return undefined;
      throw error;
    }
  }

  const schemaItems = await itemsOf(root, 'schemas');
  const schemas = schemaItems.map(({ data }) => data);
  const lists = await mapOver(
    schemas.map(({ name }) => name),
    async (name) => root.follow('schemas').find(name).follow('documents').get(),
  );
  const documents = await all('documents', { view: 'detail' });
  const schemaOf = new Map(documents.map(({ content, schema }) => [content.origin, schema]));
  const renamed = [...ledger.namings].filter(([origin, names]) => names.length > 1 && schemaOf.has(origin));
  const originOf = new Map(renamed.flatMap(([origin, names]) => names.map(({ name }) => [name, origin])));
  const words = [...ledger.writes.values()].flatMap(({ content }) => (content.filler ? content.word : []));
  const hits = async (q: string) => (await all('search', { q })).map((hit) => `${hit.document}/${hit.role}`);
  const published: PublishedItem[] = [];
  const releases: History['releases'] = new Map();
  for (const item of schemaItems) {
    const schema = await api.open(item.url);
    published.push(...(await publishedIn(schema, 'published')));
    for (const release of await itemsOf(schema, 'releases'))
      releases.set(release.data.name, {
        id: release.data.id,
        items: await publishedIn(release, 'documents'),
      });
  }
  const publishingEvents = await all('events', { type: 'published,released' });

  return {
    published,
    releases,
    publishingEvents: publishingEvents.sort((a, b) => Number(a.id) - Number(b.id)),
    documents,
    revisions: await all('revisions', { view: 'detail' }),
    events: await all('events'),
    listed: await mapOver(statuses, async (status) =>
      (await all('documents', { status })).map(({ id }) => id),
    ),
    // Every word begins so. Each imported line is found that way, and the clients' words also one by one.
    found: await mapOver(['w', ...new Set(words)], hits),
    named: await mapOver([...originOf.keys()], originNamed),
    roles: new Map(schemas.map(({ name, roles }) => [name, roles])),
  };
}
