import pLimit from 'p-limit';
import { t } from '../../../language/phrase.ts';
import type { SearchHit } from '../../store/store.ts';
import { type Document, documentById } from '../documents/documents.ts';
import { idsOf } from '../documents/filters.ts';
import type { Line } from '../documents/lines.ts';
import { headOf } from '../documents/revisions.ts';
import { type Page, type PageRequest, paginate, type Scan } from '../paging.ts';
import { ApiError } from '../errors.ts';
import type { Session } from '../session.ts';
import type { Entity } from '../entity.ts';
import { termsIn, termsOf, wordsOfTerm } from './words.ts';
import { asKeyWord, type Match, type SearchQuery } from './text-jobs.ts';
import { matchIn } from './run-text-job.ts';

export interface Hit extends Entity<'hit'> {
  line: Line;
  /** Undefined when only the name matched. */
  match?: Match;
}

const maxTerms = 32;
/** The index only narrows the rows to check, and a long run of letters has more words than that needs. */
const maxPrefixes = 32;
/** Kept low, since each row's content may be megabytes long. */
const rowConcurrency = 8;

const preferredLine = (document: Document, lines: readonly Line[]): Line | undefined =>
  lines.find(({ role }) => document.heldRoles.includes(role.id)) ?? lines[0];

/**
 * The line whose head a search row indexes. The row of `initial` stands for a line without saves, until the
 * document has its final.
 */
function lineFor(document: Document, { role }: SearchHit): Line | undefined {
  if (role !== '') return document.lines.find((line) => line.role.id === role);
  const untouched = document.final ? [] : document.lines.filter(({ head }) => head.number === 0);
  return preferredLine(document, untouched);
}

/**
 * The index includes hidden and outdated words, so each row is rechecked against the content as this user sees it
 * now.
 */
async function hitFor(session: Session, row: SearchHit, query: SearchQuery): Promise<Hit | undefined> {
  // SQLite reads are synchronous, so yield to the event loop: a page of rows must not block other requests.
  await new Promise(setImmediate);
  const document = await documentById(session, row.document);
  if (!document) return undefined;
  const hitIn = (line: Line | undefined, match?: Match): Hit | undefined =>
    line && { kind: 'hit', id: row.id, name: document.name, keys: line.keys, line, match };
  const inName = termsIn(document.name, query.terms);
  const line = lineFor(document, row);
  const content = line && (await session.workspace.content('revisions', headOf(line).id));
  const match = content === undefined ? undefined : await matchIn(content, query, document.hidden);
  if (match && new Set([...inName, ...match.found]).size === query.terms.length) return hitIn(line, match);
  if (row.role !== '' || inName.length < query.terms.length) return undefined;
  const decided = document.final && document.lines.find(({ isDeciderLine: isDeciders }) => isDeciders);
  return hitIn(decided ?? preferredLine(document, document.lines));
}

/** The look-ups in the index whose rows, taken together, include every match. */
function lookUpsFor({ terms, withKeys }: SearchQuery): string[][] {
  const longestFirst = [...new Set(terms.flatMap(wordsOfTerm))].sort((a, b) => b.length - a.length);
  if (!withKeys) return [longestFirst.slice(0, maxPrefixes)];
  // Each word may be in a value or in a key, which doubles the look-ups, so only the two longest are used.
  const [first = '', second] = longestFirst;
  return [first, asKeyWord(first)].flatMap((one) =>
    second === undefined ? [[one]] : [second, asKeyWord(second)].map((other) => [one, other]),
  );
}

/** Each term of `text` must match the document's name or one line's newest content. */
export async function search(
  session: Session,
  { text, schema, withKeys }: { text: string; schema?: readonly string[]; withKeys: boolean },
  request: PageRequest,
): Promise<Page<Hit>> {
  const query = { terms: termsOf(text), withKeys };
  if (query.terms.length === 0) return { items: [] };
  if (query.terms.length > maxTerms) {
    throw new ApiError('malformed', t`A search can have at most ${maxTerms} words.`);
  }
  await session.workspace.outbox.flushForRead({ withWords: true });
  const scopes = session.rights.scopes(await idsOf(session, 'schemas', schema));
  const scans = lookUpsFor(query).flatMap((prefixes) =>
    scopes.map((where): Scan<SearchHit> => ({
      read: ({ after, descending, limit }) =>
        session.store.search.find({ prefixes, where, after: after?.[0]?.toString(), descending, limit }),
    })),
  );
  const limited = pLimit(rowConcurrency);
  return paginate(request, {
    order: ['id'],
    scans,
    open: (row) => limited(() => hitFor(session, row, query)),
  });
}
