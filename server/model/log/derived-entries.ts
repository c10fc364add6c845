// Some log entries record what a change led to, such as a publication. Each is keyed by the change behind it, so it is
// logged once, however many processes relay that change.
import type { DocumentRow, LogRow, RevisionRow } from '../../store/rows.ts';
import type { Store } from '../../store/store.ts';
import { lineId } from '../ids.ts';
import { allOf } from '../paging.ts';
import type { Session } from '../session.ts';
import type { NewLogEntry } from './entries.ts';

export const isDerived = ({ change }: Pick<LogRow, 'change'>): boolean => change.includes(':');

type Cause = Pick<LogRow, 'change' | 'actor' | 'time' | 'schema' | 'document'>;

function derived(
  { change, actor, time, schema, document }: Cause,
  action: string,
  revision?: string,
): NewLogEntry {
  const about = revision
    ? ({ table: 'revisions', subject: revision } as const)
    : ({ table: 'documents', subject: document } as const);
  return {
    change: `${change}:${action}`,
    action,
    actor,
    time,
    schema,
    document,
    ...about,
    fields: [],
    line: '',
    administrative: false,
  };
}

export const publishedEntry = (cause: Cause, revision: string): NewLogEntry =>
  derived(cause, 'published', revision);

export const unpublishedEntry = (cause: Cause): NewLogEntry => derived(cause, 'unpublished');

/** A line's newest revision, or with `upTo` the one that was newest at that id. */
async function headAt(session: Session, line: string, upTo?: string): Promise<RevisionRow | undefined> {
  const head = await session.head(line);
  if (!head || upTo === undefined || head.id <= upTo) return head;
  const [earlier] = await session.store.revisions.find({
    where: { line },
    descending: true,
    after: [`${upTo}~`],
    limit: 1,
  });
  return earlier;
}

/** The editors' newest revisions, or with `upTo` those that were newest at that id. Undefined unless all are final. */
async function editorsFinals(
  session: Session,
  document: DocumentRow,
  upTo?: string,
): Promise<RevisionRow[] | undefined> {
  const schema = await session.row('schemas', document.schema);
  const finals: RevisionRow[] = [];
  for (const role of schema?.roles ?? []) {
    if (role === schema?.decider || document.withdrawnRoles.includes(role)) continue;
    if ((await session.row('roles', role))?.withdrawn) continue;
    const head = await headAt(session, lineId(document.id, role), upTo);
    if (!head?.final) return undefined;
    finals.push(head);
  }
  return finals.length > 0 ? finals : undefined;
}

async function readyEntry(
  session: Session,
  entry: NewLogEntry,
  document: DocumentRow,
): Promise<NewLogEntry[]> {
  const { change } = entry;
  // An editor may still finish after the decider has, and nothing then waits for a review.
  const { decider = '' } = (await session.row('schemas', document.schema)) ?? {};
  if ((await headAt(session, lineId(document.id, decider), change))?.final) return [];
  if (await editorsFinals(session, document, change)) return [derived(entry, 'ready-for-review')];
  // Of two finals at the same moment, the later one may have been logged before this one could be seen.
  const newest = (await editorsFinals(session, document))
    ?.map(({ id }) => id)
    .sort()
    .at(-1);
  const isLogged = newest !== undefined && (await session.store.log.count({ change: newest })) > 0;
  return isLogged ? [derived({ ...entry, change: newest }, 'ready-for-review')] : [];
}

/**
 * The revision that was last published before a change, even if the document has been withdrawn since. A change that is
 * new to the log follows all that is published, even if it was begun earlier.
 */
async function lastPublished(
  session: Session,
  { document, change }: NewLogEntry,
): Promise<string | undefined> {
  const publications = await allOf(session.store.publications, { document });
  const revisions = publications.map(({ revision }) => revision).filter((revision) => revision !== '');
  const last = revisions.at(-1);
  if (last === undefined || last < change || (await session.store.log.count({ change })) === 0) return last;
  return revisions.findLast((revision) => revision < change);
}

/** A restored or renamed document is published again, as it was before. */
function entriesForDocument(entry: NewLogEntry, { unpublished }: DocumentRow, revision: string | undefined) {
  const { action, fields } = entry;
  if (revision === undefined) return [];
  if (action === 'purged' || fields.includes('unpublished')) return [unpublishedEntry(entry)];
  if (revision <= unpublished) return [];
  if (action === 'withdrawn') return [unpublishedEntry(entry)];
  return action === 'restored' || action === 'renamed' ? [publishedEntry(entry, revision)] : [];
}

/**
 * Another process can publish a final while a rename or a restoring is being relayed, which must not then publish the
 * final before that one again. Only the log at the moment of the append can tell.
 */
export async function withNewestFinal({ log }: Store, entry: NewLogEntry): Promise<NewLogEntry> {
  const { action, change, document, subject } = entry;
  if (action !== 'published' || change.startsWith(subject)) return entry;
  const [last] = await log.find({ where: { document, action }, descending: true, limit: 1 });
  return last && last.subject > subject ? { ...entry, subject: last.subject } : entry;
}

/** The entries in their order, each followed by those that it leads to. */
export async function withDerivedEntries(
  session: Session,
  entries: readonly NewLogEntry[],
): Promise<NewLogEntry[]> {
  const publishedNow = new Map<string, string>();

  async function derivedFrom(entry: NewLogEntry): Promise<NewLogEntry[]> {
    const document = await session.row('documents', entry.document);
    const schema = await session.row('schemas', entry.schema);
    if (!document || !schema) return [];
    if (entry.table === 'documents') {
      if (entry.fields.includes('withdrawnRoles')) return readyEntry(session, entry, document);
      return entriesForDocument(
        entry,
        document,
        publishedNow.get(document.id) ?? (await lastPublished(session, entry)),
      );
    }
    if (document.purged) return [];
    if (entry.line !== lineId(document.id, schema.decider)) {
      const isCopy = (await session.row('revisions', entry.subject))?.origin !== undefined;
      return isCopy ? [] : readyEntry(session, entry, document);
    }
    // A migration carries a final along, and must not publish again what somebody has unpublished.
    const { origin, parent = null } = (await session.row('revisions', entry.subject)) ?? {};
    const before = publishedNow.get(document.id) ?? (await lastPublished(session, entry));
    if (origin && (before !== parent || before <= document.unpublished)) return [];
    publishedNow.set(document.id, entry.subject);
    return [publishedEntry(entry, entry.subject)];
  }

  const all = new Map<string, NewLogEntry>();
  for (const entry of entries) {
    const mayLeadOn =
      entry.action === 'finalised' || (entry.table === 'documents' && entry.action !== 'created');
    for (const one of [entry, ...(mayLeadOn ? await derivedFrom(entry) : [])]) all.set(one.change, one);
  }
  return [...all.values()];
}
