import sax from 'sax';
import yauzl, { type Entry, type ZipFile } from 'yauzl';
import { t } from '../../../../language/phrase.ts';
import { ApiError } from '../../errors.ts';
import { decodeStream } from '../decoding.ts';
import type { SheetFile } from './sheet.ts';

export type Attributes = Record<string, string | undefined>;

/** Elements come by their names without a prefix. */
export interface XmlHandlers {
  open?: (name: string, attributes: Attributes) => void;
  text?: (text: string) => void;
  close?: (name: string) => void;
}

const maxEntries = 10_000;
/** A part of up to this size is read, however much it inflates. */
const smallPart = 16 * 1024 * 1024;
/** These bound the parser's memory, which holds the open elements and the current tag. */
const [maxDepth, maxTagLength] = [64, 1024 * 1024];

export const damaged = (): ApiError =>
  new ApiError('invalid', t`The file is damaged, or is not an xlsx workbook. Save it again as xlsx or CSV.`);

export const inflatesTooMuch = (): ApiError =>
  new ApiError('too-large', t`The workbook is too large once it is unpacked. Split it, or save it as CSV.`);

/** The libraries throw plain errors for what they cannot read. An error of the disk is no fault of the file. */
const explain = (error: unknown) =>
  error instanceof ApiError || (error instanceof Error && 'syscall' in error) ? error : damaged();

const localName = (name: string) => name.slice(name.indexOf(':') + 1);

/** A zip file of XML parts. Each is inflated and parsed a chunk at a time, so none is ever whole in memory. */
export class XmlArchive {
  private constructor(
    private readonly zip: ZipFile,
    private readonly entries: ReadonlyMap<string, Entry>,
    private readonly maxRatio: number,
  ) {}

  /** `maxRatio` is how many times a large part may grow when it is inflated. */
  static async open(file: SheetFile, maxRatio: number): Promise<XmlArchive> {
    const { fd } = await file.handle();
    try {
      const zip = await yauzl.fromFdPromise(fd, { autoClose: false });
      if (zip.entryCount > maxEntries) throw inflatesTooMuch();
      const entries = new Map<string, Entry>();
      for await (const entry of zip.eachEntry()) entries.set(entry.fileName.toLowerCase(), entry);
      return new XmlArchive(zip, entries, maxRatio);
    } catch (error) {
      throw explain(error);
    }
  }

  async read(path: string, handlers: XmlHandlers): Promise<void> {
    const steps = this.steps(path, handlers);
    while (!(await steps.next()).done);
  }

  /** Parses a part, and pauses after each chunk so that the caller can pass on what the handlers have collected. */
  async *steps(path: string, { open, text, close }: XmlHandlers): AsyncGenerator<void> {
    const entry = this.entries.get(path.toLowerCase());
    if (!entry) throw damaged();
    // yauzl ends a part that inflates beyond its declared size.
    if (entry.uncompressedSize > Math.max(smallPart, this.maxRatio * entry.compressedSize))
      throw inflatesTooMuch();

    const parser = sax.parser(true);
    let [depth, sinceEvent] = [0, 0];
    parser.onerror = (error) => {
      throw error;
    };
    parser.onopentag = ({ name, attributes }) => {
      if (++depth > maxDepth) throw damaged();
      sinceEvent = 0;
      open?.(localName(name), attributes as Attributes);
    };
    parser.ontext = parser.oncdata = (part) => {
      sinceEvent = 0;
      text?.(part);
    };
    parser.onclosetag = (name) => {
      depth--;
      close?.(localName(name));
    };
    try {
      for await (const part of decodeStream(await this.zip.openReadStreamPromise(entry))) {
        if ((sinceEvent += part.length) > maxTagLength || !part.isWellFormed()) throw damaged();
        parser.write(part);
        yield;
        // A stream hands over what it has buffered without letting other requests in.
        await new Promise(setImmediate);
      }
      parser.close();
    } catch (error) {
      throw explain(error);
    }
  }
}
