// Large JSON and YAML are read on a worker, so that other requests do not wait. The results are those of `readSource`.
import { JsonError } from '../../json/error.ts';
import { packedLocator, unpackSource } from '../../json/packed-source.ts';
import { isYaml, type ReadOptions, textOf } from '../../json/read.ts';
import { jsonLocator, type Source } from '../../json/source.ts';
import { withYamlLineBreaks } from '../../json/yaml.ts';
import type { Submitted } from '../framework/input.ts';
import { jobTimeout, runBySize } from '../workers/offload.ts';
import { runInWorker } from '../workers/pool.ts';
import { positionsOf } from './position-jobs.ts';
import type { Read } from './source-jobs.ts';

const jobsUrl = new URL('./source-jobs.ts', import.meta.url);
const positionJobsUrl = new URL('./position-jobs.ts', import.meta.url);

/** In bytes of JSON, which take a few hundredths of a second to read. */
const maxInlineLength = 1_000_000;
/** YAML takes about so many times as long to read as JSON. */
const yamlCost = 30;

const costOf = ({ length }: Uint8Array | string, options: ReadOptions) =>
  length * (isYaml(options) ? yamlCost : 1);

export const isLargeSource = (input: Uint8Array | string, options: ReadOptions): boolean =>
  costOf(input, options) > maxInlineLength;

export type ParsedBody = { whole: Source } & Pick<Submitted, 'unparsed'>;

/** With `wrapperLevels` of 1 the text is a form, and its large fields come apart from the `whole`. */
export async function readLargeSource(input: Uint8Array | string, options: ReadOptions): Promise<ParsedBody> {
  const text = textOf(input, options);
  const depth = { maxDepth: options.maxDepth, wrapperLevels: options.wrapperLevels };
  const job = isYaml(options) ? 'readYamlText' : 'readJsonText';
  const limits = { size: costOf(input, options), timeout: jobTimeout };
  const { unparsed, offsets, ...read } = await runInWorker<Read>(jobsUrl, job, [text, depth], limits);
  const located = offsets === undefined ? text : withYamlLineBreaks(text);
  const locate = offsets === undefined ? jsonLocator(text, depth) : packedLocator(located, offsets);
  const sourceAt = (prefix: string, compact: string) =>
    unpackSource(
      { ...read, text: compact },
      (pointer) => locate(prefix + pointer),
      async (pointers) => {
        const size = text.length + (offsets?.length ?? 0);
        const inWhole = pointers.map((pointer) => prefix + pointer);
        return runBySize(size, positionJobsUrl, positionsOf, located, offsets, inWhole);
      },
    );
  return {
    whole: sourceAt('', read.text),
    unparsed: new Map(Array.from(unparsed, ([name, json]) => [name, sourceAt(`/${name}`, json)])),
  };
}

/**
 * Reads a form's file, or else its `text`, before the form is used, if that is large. An error in it is kept until
 * the field is asked for, since other checks come first.
 */
export async function withSourceReadAhead(submitted: Submitted, maxDepth: number): Promise<Submitted> {
  const file = submitted.uploads?.find(({ name }) => name === 'file' || name === 'content');
  const input = file?.bytes ?? submitted.fields.get('text');
  const options = { ...file, maxDepth };
  if (!(typeof input === 'string' || input instanceof Uint8Array) || !isLargeSource(input, options))
    return submitted;
  const result = await readLargeSource(input, options).then(
    ({ whole }) => whole,
    (error: unknown) => {
      if (error instanceof JsonError) return error;
      throw error;
    },
  );
  return { ...submitted, readAhead: { field: file?.name ?? 'text', result } };
}
