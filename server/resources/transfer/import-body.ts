// Finds an import's records and its form in a request's body, whichever media type they came in.
import { readJson } from '../../../json/source.ts';
import { t } from '../../../language/phrase.ts';
import type { RequestContext } from '../../framework/context.ts';
import { fieldsFrom, type FormEntry } from '../../framework/form-data.ts';
import type { Input, Upload } from '../../framework/input.ts';
import { partsIn, readAll } from '../../framework/multipart.ts';
import type { FormSpec } from '../../framework/resource.ts';
import { ApiError, invalidField } from '../../model/errors.ts';
import { maxSourceLength } from '../../model/settings.ts';
import { decodeStream } from '../../model/transfer/decoding.ts';
import type { TextChunks } from '../../model/transfer/json-records.ts';
import { firstBytes } from '../../model/transfer/sheets/sheet.ts';
import type { Spreadsheet } from '../../model/transfer/sheets/table.ts';
import { prefersAsync } from '../jobs/long-work.ts';
import { declaredType, type FileInfo, looksLikeTable, typeOfFile, unsupported } from './file-types.ts';
import type { Spool } from './spool.ts';

/** `isLines` says whether the sender called the JSON "JSON Lines". */
export type Records = { text: TextChunks; isLines: boolean } | Spreadsheet;

interface ImportBody {
  /** The form, unless the records came alone. */
  input?: Input;
  records: Records;
}

const chunkLength = 65_536;
const maxFields = 30;

/** The fields whose file holds the records. */
const recordFields = ['file', 'text'];

function* chunksOf(text: string): Generator<string> {
  for (let start = 0; start < text.length; start += chunkLength) yield text.slice(start, start + chunkLength);
}

async function* prepend<Chunk>(head: Chunk, rest: AsyncIterable<Chunk>): AsyncGenerator<Chunk> {
  yield head;
  yield* rest;
}

async function recordsIn(file: Spool, info: FileInfo): Promise<Records> {
  const { charset } = info;
  const type = typeOfFile(info, await firstBytes(file));
  if (type !== 'json' && type !== 'jsonl') return { file, type, charset };
  return { text: decodeStream(file.chunks(), charset), isLines: type === 'jsonl' };
}

async function fromForm(input: Input, spool: Spool): Promise<ImportBody> {
  const text = input.text('text');
  if (text === undefined) throw invalidField('text', t`Send the records as “file” or as “text”.`);
  if (!looksLikeTable(text.slice(0, chunkLength)))
    return { input, records: { text: chunksOf(text), isLines: false } };
  // The byte-order mark says that this is UTF-8, whatever `encoding` is sent.
  await spool.write(text.replace(/^\ufeff?/, '\ufeff'));
  return { input, records: { file: spool, type: 'csv' } };
}

/** Browsers send an empty part with no file name when no file was chosen. Returns undefined for such a part. */
async function unlessEmpty(
  chunks: AsyncIterable<Uint8Array>,
): Promise<AsyncIterable<Uint8Array> | undefined> {
  const rest = chunks[Symbol.asyncIterator]();
  for (let first = await rest.next(); !first.done; first = await rest.next())
    if (first.value.length > 0) return prepend(first.value, { [Symbol.asyncIterator]: () => rest });
  return undefined;
}

/**
 * The file is spooled before it is read, because fields such as `dryRun` may come after it. A file under a name that
 * the form lacks counts only if nothing else holds records.
 */
async function fromMultipart(context: RequestContext, spool: Spool, form: FormSpec): Promise<ImportBody> {
  const { session, body } = context;
  const parts = partsIn(body.stream(), context.header('Content-Type') ?? '');
  const known = ['schema', ...(form.fields ?? []).map(({ name }) => name)];
  const entries: FormEntry[] = [];
  const uploads: Upload[] = [];
  const strays: Upload[] = [];
  let file: FileInfo | undefined;
  let [count, room] = [0, maxSourceLength(session.settings)];
  for await (const { isFile, chunks, ...part } of parts) {
    const { name, fileName } = part;
    if (++count > maxFields) throw new ApiError('too-large', t`The form has too many fields.`);
    const isStray = !known.includes(name);
    if (isFile && (isStray || recordFields.includes(name))) {
      const content = fileName ? chunks : await unlessEmpty(chunks);
      if (!content) continue;
      if (file && !isStray) throw invalidField(name, t`Send one file at a time.`);
      if (!file) await spool.write(content);
      if (isStray) strays.push({ bytes: new Uint8Array(), ...part });
      else file = part;
    } else {
      const tooLong = () =>
        new ApiError('too-large', t`“${name}” is too long. Send the records as a file, in the field “file”.`);
      const bytes = await readAll(chunks, room, tooLong);
      room -= bytes.length;
      (isFile ? uploads : entries).push({ bytes, ...part });
    }
  }
  const fields = fieldsFrom(entries);
  if (!file && !fields.get('text') && strays.length === 1) file = strays.pop();
  const input = body.inputFrom({ fields, uploads: [...uploads, ...strays] });
  return file ? { input, records: await recordsIn(spool, file) } : fromForm(input, spool);
}

/** The body as text. A job outlives its request, so it reads a spooled copy. */
async function textOf(context: RequestContext, spool: Spool): Promise<AsyncGenerator<string>> {
  const { body } = context;
  if (!prefersAsync(context)) return decodeStream(body.stream(), body.charset);
  await spool.write(body.stream());
  return decodeStream(spool.chunks(), body.charset);
}

/**
 * Handles a JSON body when the query has no pointers. Its first character decides: an object is the import form,
 * which is buffered, and anything else is the records, which are streamed.
 */
async function fromJson(context: RequestContext, spool: Spool): Promise<ImportBody> {
  const { settings } = context.session;
  const parts = await textOf(context, spool);
  let [text, head] = ['', ''];
  for (let part = await parts.next(); !part.done; part = await parts.next()) {
    text += part.value;
    head ||= part.value.trimStart();
    if (text.length > maxSourceLength(settings)) {
      throw new ApiError(
        'too-large',
        t`This form is too long. Send the records alone, as application/jsonl.`,
      );
    }
    if (head !== '' && !head.startsWith('{'))
      return { records: { text: prepend(text, parts), isLines: false } };
  }
  if (!text.isWellFormed()) {
    throw new ApiError(
      'malformed',
      t`The body has bytes that are not valid in its encoding. Send it as UTF-8.`,
    );
  }
  const { value } = readJson(text, { maxDepth: settings.maxDepth });
  return fromForm(
    context.body.inputFrom({ fields: value instanceof Map ? value : new Map<string, never>() }),
    spool,
  );
}

/** What cannot be read while it arrives waits in `spool`, which the caller closes when the import has ended. */
export async function readImportBody(
  context: RequestContext,
  spool: Spool,
  form: FormSpec,
): Promise<ImportBody> {
  const { body, query } = context;
  const { mediaType } = body;
  const type = declaredType(body);
  const isLines = type === 'jsonl';
  const hasPointers = (query.text('name') ?? query.text('content')) !== undefined;
  if (isLines || (mediaType === 'application/json' && hasPointers))
    return { records: { text: await textOf(context, spool), isLines } };
  if (mediaType === 'application/json') return fromJson(context, spool);
  if (mediaType === 'multipart/form-data') return fromMultipart(context, spool, form);
  if (type !== undefined) {
    await spool.write(body.stream());
    return { records: await recordsIn(spool, body) };
  }
  if (mediaType !== '' && mediaType !== 'application/x-www-form-urlencoded') throw unsupported(mediaType);
  return fromForm(await body.input(), spool);
}
