import { maxSourceLength, type Settings } from '../settings.ts';
import { type RecordEntry, type RecordOptions, type RecordReader, readRecord } from './records.ts';
import { type RawRecord, Splitter } from './splitter.ts';

export type TextChunks = AsyncIterable<string> | Iterable<string>;

/** Reads JSON Lines or one JSON array as it arrives. `isLines` says whether the sender called it JSON Lines. */
export const jsonRecords = (
  text: TextChunks,
  isLines: boolean,
  options: RecordOptions,
  settings: Settings,
): RecordReader =>
  async function* (report) {
    // A first bracket opens an array of records, unless the lines are themselves arrays.
    const onlyLines = isLines && /^\/\d/.test(options.name ?? '');
    const splitter = new Splitter(maxSourceLength(settings), onlyLines);
    const entryOf = (raw: RawRecord): RecordEntry => ({
      line: raw.line,
      size: raw.text.length,
      read: () => readRecord(raw, options, settings.maxDepth),
    });
    for await (const part of text) {
      const records = splitter.push(part);
      report.droppedComments = splitter.sawComments;
      yield* records.map(entryOf);
    }
    yield* splitter.end().map(entryOf);
  };
