import { JsonError } from '../../../json/error.ts';
import { parsePointer } from '../../../json/pointer.ts';
import { readJson } from '../../../json/source.ts';
import { t } from '../../../language/phrase.ts';
import { invalidField, ApiError } from '../../model/errors.ts';
import { maxSourceLength } from '../../model/settings.ts';
import { decodeStream } from '../../model/transfer/decoding.ts';
import type { ImportOptions } from '../../model/transfer/importing.ts';
import type { RequestContext } from '../../framework/context.ts';
import type { Input } from '../../framework/input.ts';
import { type SpooledFile, withSpooledForm } from './spool.ts';

type TextChunks = AsyncIterable<string> | Iterable<string>;
type ImportHandler<Result> = (text: TextChunks, options: ImportOptions, input?: Input) => Promise<Result>;

const jsonLinesType = /^application\/(?:x-)?(?:jsonl|ndjson|jsonlines)$/;
const chunkLength = 65_536;

const unsupported = (what: string) =>
  new ApiError('unsupported-media-type', t`An import takes JSON Lines or a JSON array, not “${what}”.`);

/** Reads an import's options from the form's fields or the query. A pointer that is in both must be the same. */
function optionsOf({ query }: RequestContext, input: Input | undefined, isLines: boolean): ImportOptions {
  const pointer = (field: string) => {
    const [sent, queried] = [input?.text(field), query.text(field)];
    if (sent && queried && sent !== queried) {
      throw invalidField(field, t`“${field}” is “${sent}” in the body but “${queried}” in the address.`);
    }
    try {
      parsePointer(sent ?? queried ?? '');
    } catch (error) {
      throw error instanceof JsonError ? invalidField(field, error.reason) : error;
    }
    return sent ?? queried;
  };
  const dryRun = [input?.flag('dryRun'), query.flag('dryRun')].includes(true);
  return { name: pointer('name'), content: pointer('content'), dryRun, isLines };
}

function* chunksOf(text: string): Generator<string> {
  for (let start = 0; start < text.length; start += chunkLength) yield text.slice(start, start + chunkLength);
}

function fromForm<Result>(
  context: RequestContext,
  use: ImportHandler<Result>,
  input: Input,
  file?: SpooledFile,
): Promise<Result> {
  if (file) {
    const { chunks, fileName = '', mediaType, charset } = file;
    if (/\.(?:ya?ml|csv|xlsx?|zip|gz)$/i.test(fileName)) throw unsupported(fileName);
    const isLines = jsonLinesType.test(mediaType) || /\.(?:jsonl|ndjson)$/i.test(fileName);
    return use(decodeStream(chunks, charset), optionsOf(context, input, isLines), input);
  }
  const text = input.text('text');
  if (text === undefined) throw invalidField('text', t`Send the records as “file” or as “text”.`);
  return use(chunksOf(text), optionsOf(context, input, false), input);
}

const textOf = ({ body }: RequestContext) => decodeStream(body.stream(), body.charset);

async function* prepend(head: string, rest: AsyncIterable<string>): AsyncGenerator<string> {
  yield head;
  yield* rest;
}

/**
 * Handles a JSON body when the query has no pointers. Its first character decides: an object is the import form,
 * which is buffered, and anything else is the records, which are streamed.
 */
async function fromJson<Result>(context: RequestContext, use: ImportHandler<Result>): Promise<Result> {
  const { maxDepth } = context.session.settings;
  const parts = textOf(context);
  let [text, head] = ['', ''];
  for (let part = await parts.next(); !part.done; part = await parts.next()) {
    text += part.value;
    head ||= part.value.trimStart();
    if (text.length > maxSourceLength(context.session.settings)) {
      throw new ApiError(
        'too-large',
        t`This form is too long. Send the records alone, as application/jsonl.`,
      );
    }
    if (head !== '' && !head.startsWith('{'))
      return use(prepend(text, parts), optionsOf(context, undefined, false));
  }
  if (!text.isWellFormed()) {
    throw new ApiError(
      'malformed',
      t`The body has bytes that are not valid in its encoding. Send it as UTF-8.`,
    );
  }
  const { value } = readJson(text, { maxDepth });
  const fields = value instanceof Map ? value : new Map<string, never>();
  return fromForm(context, use, context.body.inputFrom({ fields }));
}

/** Calls `use` with an import's records as a text stream, and its options, whichever media type they came in. */
export async function withImportBody<Result>(
  context: RequestContext,
  use: ImportHandler<Result>,
): Promise<Result> {
  const { mediaType } = context.body;
  const isLines = jsonLinesType.test(mediaType);
  const hasPointers = (context.query.text('name') ?? context.query.text('content')) !== undefined;
  if (isLines || (mediaType === 'application/json' && hasPointers))
    return use(textOf(context), optionsOf(context, undefined, isLines));
  if (mediaType === 'application/json') return fromJson(context, use);
  if (mediaType === 'multipart/form-data') {
    return withSpooledForm(context, (input, file) => fromForm(context, use, input, file));
  }
  if (mediaType !== '' && mediaType !== 'application/x-www-form-urlencoded') throw unsupported(mediaType);
  return fromForm(context, use, await context.body.input());
}
