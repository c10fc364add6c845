// Matches a header's cells to places in the content.
import { formatPointer, isPointer, parsePointer } from '../../../../json/pointer.ts';
import type { SchemaGuide } from '../../../../json/schema-guide.ts';
import { t } from '../../../../language/phrase.ts';
import { ApiError } from '../../errors.ts';
import { detailMembers, type RecordOptions } from '../records.ts';
import { columnLetters, overflowColumn } from '../../../../json/cell-text.ts';
import { type Wanted, wantedBy } from './cells.ts';
import { isBlank, type Row } from './sheet.ts';

export interface ContentColumn {
  index: number;
  path: string[];
  pointer: string;
  wanted: Wanted;
}

/** What each column of a sheet is for. The numbers are indexes of columns. */
export interface Columns {
  headers: string[];
  content: ContentColumn[];
  name?: number;
  revision?: number;
  overflow?: number;
  /** The columns that an export adds, and that an import has no use for. */
  details: number[];
  /** Whether the headers are those of an export. */
  isExport: boolean;
}

/** An export has at most 2,000 columns of content. */
const maxColumns = 2100;
const maxHeaderLength = 2000;

/** Case, and the spaces, hyphens and underscores between words, make no difference. */
const fold = (text: string) =>
  text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_-]+/g, '');

const tokensOf = (header: string) => (isPointer(`/${header}`) ? parsePointer(`/${header}`) : [header]);

export class HeaderMatcher {
  /** For each place in the schema, its keys by their folded names and titles. A spelling that two share leads to both. */
  readonly #spellings = new Map<SchemaGuide, Map<string, string[]>>();

  constructor(
    private readonly guide: SchemaGuide,
    private readonly options: RecordOptions,
    private readonly maxDepth: number,
  ) {}

  /** How many of a row's cells are headers that the schema or an export knows. */
  score(row: Row): number {
    const headers = new Set(this.#headersOf(row).filter(Boolean));
    const isKnown = (header: string) =>
      this.#isName(header) || this.#afterPrefix(header)?.length || this.#plainPath(header, false);
    return [...headers].filter(isKnown).length;
  }

  columnsOf(row: Row): Columns {
    if (row.cells.findLastIndex((cell) => !isBlank(cell)) >= maxColumns)
      throw new ApiError('too-large', t`A sheet can have at most ${maxColumns} columns.`);
    const headers = this.#headersOf(row);
    const isExport = this.#isExport(headers);
    const indexOf = (test: (header: string) => boolean) => {
      const index = headers.findIndex(test);
      return index < 0 ? undefined : index;
    };
    const own = (name: string) => (isExport ? indexOf((header) => header === name) : undefined);
    const name = this.#nameColumn(headers);
    const [revision, overflow] = [own('revision'), own(overflowColumn)];
    const details = detailMembers
      .flatMap((member) => own(member) ?? [])
      .filter((index) => index !== revision);
    const reserved = isExport ? [name, revision, overflow, ...details] : [];
    const content = headers.flatMap((header, index) => {
      const path = header && !reserved.includes(index) && this.#pathOf(header, isExport);
      if (!path || path.length > this.maxDepth) return [];
      return { index, path, pointer: formatPointer(path), wanted: wantedBy(this.guideAt(path)) };
    });
    const columns = { headers, content, name, revision, overflow, details, isExport };
    assertDistinct(columns);
    return columns;
  }

  guideAt(path: readonly string[]): SchemaGuide {
    return path.reduce((guide, key) => guide.child(key), this.guide);
  }

  #headersOf({ cells }: Row): string[] {
    return Array.from(cells.slice(0, maxColumns), (cell) =>
      cell && !isBlank(cell) && cell.text.length <= maxHeaderLength ? cell.text : '',
    );
  }

  #isName(header: string): boolean {
    const { name = '/name' } = this.options;
    return fold(header) === fold(name.replace(/^\//, ''));
  }

  /** The column that `name` gives by its header, or else by the member that it holds. */
  #nameColumn(headers: string[]): number | undefined {
    const { name = '/name' } = this.options;
    const holdsName = (header: string) => {
      const path = this.#afterPrefix(header) ?? this.#plainPath(header, false);
      return path !== undefined && formatPointer(path) === name;
    };
    return [
      headers.indexOf(name.replace(/^\//, '')),
      headers.findIndex((header) => this.#isName(header)),
      headers.findIndex(holdsName),
    ].find((index) => index >= 0);
  }

  /** The keys after `content/`, if the header starts so. */
  #afterPrefix(header: string): string[] | undefined {
    const prefix = parsePointer(this.options.content ?? '/content');
    const tokens = tokensOf(header);
    const matches = prefix.every((token, at) => fold(token) === fold(tokens[at] ?? ''));
    return matches ? tokens.slice(prefix.length) : undefined;
  }

  /** A schema may have a member `content` of its own, which an export writes as `content/content`. */
  #isExport(headers: string[]): boolean {
    const prefixed = headers.filter((header) => this.#afterPrefix(header));
    if (this.options.content !== undefined) return true;
    if (prefixed.some((header) => header.includes('/') && !this.#plainPath(header, false))) return true;
    const isOwn = (header: string) => ['', 'name', 'content', ...detailMembers].includes(header);
    return prefixed.length > 0 && headers.every(isOwn) && !this.guide.propertyNames.includes('content');
  }

  #pathOf(header: string, isExport: boolean): string[] | undefined {
    const tokens = isExport ? this.#afterPrefix(header) : undefined;
    if (!tokens) return this.#plainPath(header, !isExport);
    // An export spells each key exactly, also one that the schema does not know.
    return header.startsWith('content') ? tokens : (this.#resolve(tokens, true) ?? tokens);
  }

  #plainPath(header: string, takesNewKeys: boolean): string[] | undefined {
    const text = header.trim();
    const paths = [[text], tokensOf(text.replace(/^\//, '')), text.split('.')];
    for (const tokens of paths) {
      const path = this.#resolve(tokens, false);
      if (path) return path;
    }
    return takesNewKeys ? this.#resolve(tokensOf(text), true) : undefined;
  }

  /** With `takesNewKeys`, a token is a key as it stands wherever the schema lists no members, or describes others. */
  #resolve(tokens: readonly string[], takesNewKeys: boolean): string[] | undefined {
    const path: string[] = [];
    let { guide } = this;
    for (const token of tokens) {
      let key = this.#keyFor(guide, token);
      if (key === undefined && takesNewKeys) {
        const { types, propertyNames } = guide;
        const isOpen = propertyNames.length === 0 && (types.length === 0 || types.includes('object'));
        if (isOpen || guide.child(token).isDescribed) key = token;
      }
      if (key === undefined) return undefined;
      path.push(key);
      guide = guide.child(key);
    }
    return path;
  }

  #keyFor(guide: SchemaGuide, token: string): string | undefined {
    let spellings = this.#spellings.get(guide);
    if (!spellings) this.#spellings.set(guide, (spellings = spellingsIn(guide)));
    const keys = spellings.get(fold(token)) ?? [];
    return keys.length === 1 ? keys[0] : keys.find((key) => key === token);
  }
}

/** A key wins over another member's title. */
function spellingsIn(guide: SchemaGuide): Map<string, string[]> {
  const group = (nameOf: (key: string) => string | undefined) => {
    const groups = new Map<string, string[]>();
    for (const key of guide.propertyNames) {
      const name = nameOf(key);
      if (name !== undefined) groups.set(fold(name), [...(groups.get(fold(name)) ?? []), key]);
    }
    return groups;
  };
  return new Map([...group((key) => guide.child(key).title), ...group((key) => key)]);
}

function assertDistinct({ content, headers, name }: Columns): void {
  const refuse = (first: number, second: number, what: string) => {
    const [a, b] = [columnLetters(first), columnLetters(second)];
    throw new ApiError('invalid', t`The columns ${a} and ${b} both hold ${what}. Remove or rename one.`);
  };
  const firsts = new Map<string, number>();
  for (const { pointer, index } of content) {
    const first = firsts.get(pointer);
    if (first !== undefined) refuse(first, index, pointer);
    firsts.set(pointer, index);
  }
  if (name === undefined) return;
  const header = headers[name] ?? '';
  if (headers.lastIndexOf(header) !== name) refuse(name, headers.lastIndexOf(header), header);
}
