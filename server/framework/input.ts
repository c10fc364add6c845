import { JsonError } from '../../json/error.ts';
import { toPlain } from '../../json/plain.ts';
import { readSource } from '../../json/read.ts';
import { memberOf, readJson, type Source, sourceOf } from '../../json/source.ts';
import { stringify } from '../../json/stringify.ts';
import { type Json, JsonNumber, type JsonObject } from '../../json/value.ts';
import { t } from '../../language/phrase.ts';
import { invalidField, ApiError } from '../model/errors.ts';
import { runBySize } from '../workers/offload.ts';
import { checkField, type FieldType, fieldTypes } from './field-types.ts';
import { type FormEntry, textOfEntry } from './form-data.ts';
import { compactJson, reindent } from './text-jobs.ts';

const jobsUrl = new URL('./text-jobs.ts', import.meta.url);

/** A file in a multipart form. Its `name` is that of its field. */
export interface Upload extends FormEntry {
  fileName?: string;
  mediaType?: string;
}

export interface Submitted {
  fields: JsonObject;
  /** The text that the fields were parsed from, for the line and column of errors. */
  whole?: Source;
  uploads?: readonly Upload[];
  /** The content itself, when the body held nothing else. */
  bare?: Source;
  /** The fields that a worker has read, and that are parsed only on demand. In `fields` an empty array stands in for each. */
  unparsed?: ReadonlyMap<string, Source>;
  /** What came of reading a field's large file or text on a worker. */
  readAhead?: { field: string; result: Source | JsonError };
}

const flagWords = new Map<unknown, boolean>([
  ['true', true],
  ['on', true],
  ['false', false],
]);

/** The fields that can hold a form's JSON. The first that is not blank counts. */
const sourceFields = ['content', 'file', 'text'];

/** The fields whose files are never the form's JSON. */
const fieldsOfFiles = ['files', 'samples', 'migration', 'fieldRules', 'arrayKeys', 'resolutions', 'patch'];

const isBlank = (value: Json | undefined) => value === undefined || value === null || value === '';

function orThrow(result: Source | JsonError): Source {
  if (result instanceof JsonError) throw result;
  return result;
}

/** Reports a syntax error in a field's text as that field's error. One in the body itself makes the request malformed. */
function asFieldError(field: string, error: unknown): unknown {
  if (!(error instanceof JsonError)) return error;
  const { pointer = '', reason: message, line, column } = error;
  return new ApiError('invalid', error.phrase, { errors: [{ field, pointer, message, line, column }] });
}

/** A form's fields. Generic browsers send numbers and flags as strings and blank fields as `""` or `null`. */
export class Input {
  readonly #asked = new Set<string>();
  readonly #uploadsByName = new Map<string, Upload[]>();

  constructor(
    readonly submitted: Submitted,
    private readonly maxDepth: number,
  ) {
    for (const upload of submitted.uploads ?? []) {
      const earlier = this.#uploadsByName.get(upload.name);
      if (earlier) earlier.push(upload);
      else this.#uploadsByName.set(upload.name, [upload]);
    }
  }

  /** The names that have been asked for so far, whether or not they were sent. */
  get asked(): ReadonlySet<string> {
    return this.#asked;
  }

  /** Whether the field was sent with a value or a file. */
  has(name: string): boolean {
    return !isBlank(this.submitted.fields.get(name)) || this.#uploadsByName.has(name);
  }

  /** The names that were sent with a value, and that nothing has asked for. */
  unread(): string[] {
    return this.#names().filter((name) => !this.#asked.has(name) && this.has(name));
  }

  /** Every field, without the links and forms of a resource that was read and sent back. */
  all(): JsonObject {
    const names = this.#names().filter((name) => !name.startsWith('_'));
    return new Map(names.map((name) => [name, this.value(name) ?? null]));
  }

  /** The files of a field that takes several, in the order in which they were sent (RFC 7578 §4.3). */
  files(name: string): Upload[] {
    this.#asked.add(name);
    return this.#uploadsByName.get(name) ?? [];
  }

  /** A field as it was sent, or undefined when it is blank. Some clients send every field as a file. */
  value(name: string): Json | undefined {
    const file = this.#file(name);
    const { fields, unparsed } = this.submitted;
    const value = file ? textOfEntry(file) : (unparsed?.get(name)?.value ?? fields.get(name));
    return isBlank(value) ? undefined : value;
  }

  text(name: string): string | undefined {
    const sent = this.value(name);
    // Some clients send a single choice as the list that its `selectedValues` is.
    const value = Array.isArray(sent) && sent.length === 1 ? sent[0] : sent;
    return checkField(name, value instanceof JsonNumber ? value.text : value, fieldTypes.text);
  }

  required(name: string): string {
    const text = this.text(name);
    if (text === undefined) throw invalidField(name, t`“${name}” is required.`);
    return text;
  }

  flag(name: string): boolean | undefined {
    const sent = this.value(name);
    // A page sends a hidden "false" before each checkbox, since an unticked one sends nothing.
    const value = Array.isArray(sent) ? sent.at(-1) : sent;
    return checkField(name, flagWords.get(value) ?? value, fieldTypes.flag);
  }

  integer(name: string): number | undefined {
    const value = this.value(name);
    const text = value instanceof JsonNumber ? value.text : value;
    const isDigits = typeof text === 'string' && /^-?\d{1,15}$/.test(text.trim());
    return checkField(name, isDigits ? Number(text) : text, fieldTypes.integer);
  }

  /** An array of strings, or one string with commas. */
  list(name: string): string[] | undefined {
    const value = this.value(name);
    const members = typeof value === 'string' ? value.split(',').map((member) => member.trim()) : value;
    return checkField(name, members, fieldTypes.list)?.filter(Boolean);
  }

  /** An array or object, which a page sends as its JSON text. */
  structure(name: string): Json | undefined {
    const value = this.value(name);
    return typeof value === 'string'
      ? this.parsing(name, () => readJson(value, { maxDepth: this.maxDepth }).value)
      : value;
  }

  /** Like `structure`, as compact JSON. A large one holds up no other request. */
  async structureText(name: string): Promise<string | undefined> {
    this.#asked.add(name);
    const unparsed = this.submitted.unparsed?.get(name);
    if (unparsed) return unparsed.text;
    const value = this.value(name);
    if (typeof value !== 'string') return value === undefined ? undefined : stringify(value);
    try {
      return await runBySize(value.length, jobsUrl, compactJson, value, this.maxDepth);
    } catch (error) {
      throw asFieldError(name, error);
    }
  }

  /** A structure that must have the given type, as plain JavaScript values. */
  typed<Value>(name: string, type: FieldType<Value>): Value | undefined {
    const value = this.structure(name);
    return checkField(name, value === undefined ? undefined : toPlain(value), type);
  }

  private parsing<Parsed>(field: string, parse: () => Parsed): Parsed {
    try {
      return parse();
    } catch (error) {
      throw asFieldError(field, error);
    }
  }

  /** The JSON that was sent: `content` unless it is blank, else `file`, else `text`. */
  source(): Source | undefined {
    const { whole, bare, unparsed, readAhead } = this.submitted;
    const { maxDepth } = this;
    const name = this.#sourceField();
    if (bare || name === undefined) return bare;
    const file = this.#file(name);
    if (readAhead?.field === name) return this.parsing(name, () => orThrow(readAhead.result));
    if (unparsed?.has(name)) return unparsed.get(name);
    if (file) return this.parsing(name, () => readSource(file.bytes, { ...file, maxDepth }));
    if (name === 'content') return whole ? memberOf(whole, name) : sourceOf(this.value(name) ?? null);
    return this.parsing(name, () => readSource(this.required(name), { maxDepth }));
  }

  /** What `source` reads, as text to go on editing. Typed text comes back as it was, even if it does not parse. */
  async editableSource(): Promise<string | undefined> {
    const isTyped = this.#sourceField() === 'text' && !this.#file('text');
    const source = isTyped ? undefined : this.source();
    return source ? runBySize(source.text.length, jobsUrl, reindent, source.text) : this.text('text');
  }

  requiredSource(): Source {
    const source = this.source();
    if (source) return source;
    throw invalidField(
      'content',
      t`Send the JSON as “content”, or its source as “text”. A bare null or "" goes in “text”.`,
    );
  }

  #names(): string[] {
    return [...new Set([...this.submitted.fields.keys(), ...this.#uploadsByName.keys()])];
  }

  /** The file of a field that takes one value. */
  #file(name: string): Upload | undefined {
    const [file, another] = this.files(name);
    if (another || (file && !isBlank(this.submitted.fields.get(name))))
      throw invalidField(name, t`“${name}” takes only one value.`);
    return file;
  }

  #sourceField(): string | undefined {
    // Outside a multipart body `file` cannot hold a file, and is reported as ignored.
    const names = sourceFields.filter((name) => name !== 'file' || this.submitted.uploads);
    for (const name of names) this.#asked.add(name);
    // A form's only file is its content under any name, as long as no field of that purpose has any.
    const [only, another] = this.#uploadsByName.keys();
    const isStray = only !== undefined && another === undefined && !fieldsOfFiles.includes(only);
    return (
      names.find((name) => this.has(name)) ?? (isStray && this.files(only)[0]?.fileName ? only : undefined)
    );
  }
}
