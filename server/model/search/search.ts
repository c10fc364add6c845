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
import { wordsOf } from './words.ts';
import { type Match, prefixesIn } from './text-jobs.ts';
import { matchIn } from './run-text-job.ts';

export interface Hit extends Entity<'hit'> {
  line: Line;
  /** Undefined when only the name matched. */
  match?: Match;
}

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
async function hitFor(
  session: Session,
  row: SearchHit,
  prefixes: readonly string[],
): Promise<Hit | undefined> {
  // SQLite reads are synchronous, so yield to the event loop: a page of rows must not block other requests.
  await new Promise(setImmediate);
  const document = await documentById(session, row.document);
  if (!document) return undefined;
  const hitIn = (line: Line | undefined, match?: Match): Hit | undefined =>
    line && { kind: 'hit', id: row.id, name: document.name, keys: line.keys, line, match };
  const inName = prefixesIn(document.name, prefixes);
  const line = lineFor(document, row);
  const content = line && (await session.workspace.content('revisions', headOf(line).id));
  const match = content === undefined ? undefined : await matchIn(content, prefixes, document.hidden);
  if (match && new Set([...inName, ...match.found]).size === prefixes.length) return hitIn(line, match);
  if (row.role !== '' || inName.length < prefixes.length) return undefined;
  const decided = document.final && document.lines.find(({ isDeciderLine: isDeciders }) => isDeciders);
  return hitIn(decided ?? preferredLine(document, document.lines));
}

/** Each word of `text` must begin a word of the document's name or of one line's newest content. */
export async function search(
  session: Session,
  { text, schema }: { text: string; schema?: readonly string[] },
  request: PageRequest,
): Promise<Page<Hit>> {
  const prefixes = [...new Set(wordsOf(text))];
  if (prefixes.length === 0) return { items: [] };
  if (prefixes.length > maxPrefixes) {
    throw new ApiError('malformed', t`A search can have at most ${maxPrefixes} words.`);
  }
  await session.workspace.outbox.flushForRead({ withWords: true });
  const scans = session.rights
    .scopes(await idsOf(session, 'schemas', schema))
    .map((where): Scan<SearchHit> => ({
      read: ({ after, descending, limit }) =>
        session.store.search.find({ prefixes, where, after: after?.[0]?.toString(), descending, limit }),
    }));
  const limited = pLimit(rowConcurrency);
  return paginate(request, {
    order: ['id'],
    scans,
    open: (row) => limited(() => hitFor(session, row, prefixes)),
  });
}
