import { t } from '../../language/phrase.ts';
import { jsonText, type State } from '../framework/representation.ts';
import { type Format, hasRecords, inChunks } from './format.ts';

async function* lines(records: AsyncIterable<State>): AsyncIterable<string> {
  for await (const record of records) yield `${jsonText(record)}\n`;
}

export const jsonLines: Format = {
  name: 'jsonl',
  title: t`JSON Lines`,
  mediaTypes: ['application/x-ndjson', 'application/jsonl'],
  streamsRecords: true,
  supports: hasRecords,
  write: (_, context) => ({ body: inChunks(lines(context.records())) }),
};
