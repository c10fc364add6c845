// The CPU-bound part of a page. It takes and returns plain data, so that it can run on a worker thread.
import { reindent } from '../../../json/stringify.ts';
import type { ListSyntax } from '../long-lists.ts';
import { type Deferred, escapeHtml } from './markup.ts';

const jsonToken = /("(?:[^"\\]|\\.)*":?|[^\s"[\]{},]+)/;
/** Longer JSON is not highlighted, because highlighting multiplies the size of the page. */
const maxHighlightedLength = 100_000;

const classOf = (token: string) =>
  !token.startsWith('"') ? 'literal' : token.endsWith(':') ? 'key' : 'string';

function highlightJson(json: string): string {
  if (json.length > maxHighlightedLength) return escapeHtml(json);
  return json
    .split(jsonToken)
    .map((part, index) =>
      index % 2 === 0 ? escapeHtml(part) : `<span class="${classOf(part)}">${escapeHtml(part)}</span>`,
    )
    .join('');
}

/** An array's items as indented JSON, without the lines of its brackets. */
const itemLines = (json: string) => reindent(json).slice('[\n'.length, -'\n]'.length);

export const htmlListSyntax: ListSyntax = {
  items: (json) => escapeHtml(itemLines(json)),
  itemsOfShortList: (json) => highlightJson(itemLines(json)),
  separator: ',\n',
};

const joinParts = (parts: readonly (string | Deferred)[]): string =>
  parts
    .map((part) => {
      if (typeof part === 'string') return part;
      if (part.as === 'text') return escapeHtml(part.text);
      return (part.as === 'json' ? highlightJson : escapeHtml)(reindent(part.text));
    })
    .join('');

export const encodeParts = (parts: readonly (string | Deferred)[]): Uint8Array =>
  Buffer.from(joinParts(parts));
