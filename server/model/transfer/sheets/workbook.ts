// The parts of an xlsx file (ECMA-376) that its sheets share.
import { posix } from 'node:path';
import { getFormatDateInfo, isDateFormat } from 'numfmt';
import { damaged, inflatesTooMuch, type XmlArchive } from './xml-archive.ts';

/** What a cell's format makes of a number: a date, a time, or digits with leading zeros up to a length. */
type NumberStyle = 'date' | 'time' | { digits: number } | undefined;

export interface Workbook {
  sheets: { name: string; path: string; isHidden: boolean }[];
  strings: string[];
  styles: NumberStyle[];
  /** Whether dates count from 1904, as in old files from a Mac. */
  isFrom1904: boolean;
}

/** The shared strings are the one large part that has to be in memory. */
const maxStrings = { count: 2_000_000, characters: 50_000_000 };
/** Limits the sheets, relationships and styles. Excel itself allows 65,490 styles. */
const maxListed = 100_000;
const maxFormatLength = 255;

/** Collects the text of a string, which may come in runs, and leaves out its phonetic reading. */
export class RichText {
  #text = '';
  #isInText = false;
  #isPhonetic = false;

  open(name: string): void {
    if (name === 'rPh') this.#isPhonetic = true;
    this.#isInText = (name === 't' || name === 'v') && !this.#isPhonetic;
  }

  add(text: string): void {
    if (this.#isInText) this.#text += text;
  }

  close(name: string): void {
    if (name === 'rPh') this.#isPhonetic = false;
    this.#isInText = false;
  }

  /** Returns the text so far, with `_x000D_` and the like decoded (§22.9.2.19), and starts again. */
  take(): string {
    const text = this.#text;
    this.#text = '';
    return text.replace(/_x([\dA-Fa-f]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
  }
}

function addTo<Item>(list: Item[], item: Item): void {
  if (list.push(item) > maxListed) throw inflatesTooMuch();
}

async function relationshipsOf(archive: XmlArchive, part: string) {
  const folder = posix.dirname(part);
  const found: { id?: string; type: string; path: string }[] = [];
  await archive.read(posix.join(folder, '_rels', `${posix.basename(part)}.rels`), {
    open(_, { Id: id, Type: type = '', Target: target }) {
      if (target === undefined) return;
      const path = target.startsWith('/') ? target.slice(1) : posix.join(folder, target);
      addTo(found, { id, type: posix.basename(type), path });
    },
  });
  return found;
}

async function readStrings(archive: XmlArchive, path: string): Promise<string[]> {
  const strings: string[] = [];
  const current = new RichText();
  let characters = 0;
  await archive.read(path, {
    open: (name) => current.open(name),
    text(text) {
      if ((characters += text.length) > maxStrings.characters) throw inflatesTooMuch();
      current.add(text);
    },
    close(name) {
      current.close(name);
      // Cloned, because a substring keeps its whole parent string in memory.
      if (name === 'si' && strings.push(structuredClone(current.take())) > maxStrings.count)
        throw inflatesTooMuch();
    },
  });
  return strings;
}

/** The formats that a file names only by number (§18.8.30). */
function builtInStyle(id: number): NumberStyle {
  const isWithin = (first: number, last: number) => id >= first && id <= last;
  if (isWithin(18, 21) || isWithin(32, 33) || isWithin(45, 47)) return 'time';
  return isWithin(14, 22) || isWithin(27, 36) || isWithin(50, 58) ? 'date' : undefined;
}

function styleOf(format: string): NumberStyle {
  if (format.length > maxFormatLength) throw damaged();
  if (/^0{2,}$/.test(format)) return { digits: format.length };
  if (!isDateFormat(format)) return undefined;
  const { year, month, day } = getFormatDateInfo(format);
  return year || month || day ? 'date' : 'time';
}

async function readStyles(archive: XmlArchive, path: string): Promise<NumberStyle[]> {
  const custom: [number, NumberStyle][] = [];
  const formatIds: number[] = [];
  let section = '';
  await archive.read(path, {
    open(name, { numFmtId = '0', formatCode = '' }) {
      if (name === 'numFmts' || name === 'cellXfs') section = name;
      else if (section === 'numFmts' && name === 'numFmt')
        addTo(custom, [Number(numFmtId), styleOf(formatCode)]);
      else if (section === 'cellXfs' && name === 'xf') addTo(formatIds, Number(numFmtId));
    },
    close(name) {
      if (name === section) section = '';
    },
  });
  const byId = new Map(custom);
  return formatIds.map((id) => (byId.has(id) ? byId.get(id) : builtInStyle(id)));
}

export async function readWorkbook(archive: XmlArchive): Promise<Workbook> {
  const main = (await relationshipsOf(archive, '')).find(({ type }) => type === 'officeDocument');
  if (!main) throw damaged();
  const parts = await relationshipsOf(archive, main.path);
  const worksheets = new Map(
    parts.filter(({ type }) => type === 'worksheet').map(({ id, path }) => [id, path]),
  );
  const workbook: Workbook = { sheets: [], strings: [], styles: [], isFrom1904: false };
  await archive.read(main.path, {
    open(element, { name = '', state = 'visible', date1904, ...others }) {
      if (date1904 === '1' || date1904 === 'true') workbook.isFrom1904 = true;
      if (element !== 'sheet') return;
      const path = worksheets.get(Object.entries(others).find(([key]) => key.endsWith(':id'))?.[1]);
      if (path !== undefined) addTo(workbook.sheets, { name, path, isHidden: state !== 'visible' });
    },
  });
  const [strings, styles] = ['sharedStrings', 'styles'].map((name) =>
    parts.find(({ type }) => type === name),
  );
  if (strings) workbook.strings = await readStrings(archive, strings.path);
  if (styles) workbook.styles = await readStyles(archive, styles.path);
  return workbook;
}
