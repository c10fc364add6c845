import { JsonError } from '../../json/error.ts';
import { toPlain } from '../../json/plain.ts';
import { readSource } from '../../json/read.ts';
import { memberOf, readJson, type Source, sourceOf } from '../../json/source.ts';
import { reindent } from '../../json/stringify.ts';
import { type Json, JsonNumber, type JsonObject } from '../../json/value.ts';
import { t } from '../../language/phrase.ts';
import { invalidField, ApiError } from '../model/errors.ts';
import { checkField, type FieldType, fieldTypes } from './field-types.ts';

interface Upload {
  bytes: Uint8Array;
  fileName?: string;
  mediaType?: string;
  charset?: string;
}

export interface Submitted {
  fields: JsonObject;
  /** The text that the fields were parsed from, for the line and column of errors. */
  whole?: Source;
  file?: Upload;
  /** The content itself, when the body held nothing else. */
  bare?: Source;
}

const flagWords = new Map<unknown, boolean>([
  ['true', true],
  ['on', true],
  ['false', false],
]);

/** A form's fields. Generic browsers send numbers and flags as strings and blank fields as `""` or `null`. */
export class Input {
  constructor(
    private readonly submitted: Submitted,
    private readonly maxDepth: number,
  ) {}

  /** Every field, without the links and forms of a resource that was read and sent back. */
  all(): JsonObject {
    return new Map([...this.submitted.fields].filter(([name]) => !name.startsWith('_')));
  }

  /** A field as it was sent, or undefined when it is blank. */
  value(name: string): Json | undefined {
    const value = this.submitted.fields.get(name);
    return value === null || value === '' ? undefined : value;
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

  /** A structure that must have the given type, as plain JavaScript values. */
  typed<Value>(name: string, type: FieldType<Value>): Value | undefined {
    const value = this.structure(name);
    return checkField(name, value === undefined ? undefined : toPlain(value), type);
  }

  /** Reports a syntax error in a field's text as that field's error. One in the body itself makes the request malformed. */
  private parsing<Parsed>(field: string, parse: () => Parsed): Parsed {
    try {
      return parse();
    } catch (error) {
      if (!(error instanceof JsonError)) throw error;
      const { pointer = '', reason: message, line, column } = error;
      throw new ApiError('invalid', error.phrase, { errors: [{ field, pointer, message, line, column }] });
    }
  }

  /** The JSON that was sent: `content` unless it is blank, else `file`, else `text`. */
  source(): Source | undefined {
    const { whole, file, bare } = this.submitted;
    const { maxDepth } = this;
    const content = this.value('content');
    if (bare) return bare;
    if (content !== undefined) return whole ? memberOf(whole, 'content') : sourceOf(content);
    if (file) return this.parsing('file', () => readSource(file.bytes, { ...file, maxDepth }));
    const text = this.text('text');
    return text === undefined ? undefined : this.parsing('text', () => readSource(text, { maxDepth }));
  }

  /** What `source` reads, as text to go on editing. Typed text comes back as it was, even if it does not parse. */
  editableSource(): string | undefined {
    const { bare, file } = this.submitted;
    const source = (bare ?? file ?? this.value('content')) === undefined ? undefined : this.source();
    return source ? reindent(source.text) : this.text('text');
  }

  requiredSource(): Source {
    const source = this.source();
    if (source) return source;
    throw invalidField(
      'content',
      t`Send the JSON as “content”, or its source as “text”. A bare null or "" goes in “text”.`,
    );
  }
}
