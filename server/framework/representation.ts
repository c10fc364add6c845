import { parse } from '../../json/parse.ts';
import { stringify } from '../../json/stringify.ts';
import { type Json, JsonNumber } from '../../json/value.ts';
import type { Uri } from './uri.ts';

/** A resource as one user sees it, in one language, before it is written in any format. */
export interface Representation {
  kind: string;
  title: string;
  state: State;
  /** A relation that can have several links always has an array. */
  links: Record<string, Link | Link[]>;
  embedded: Record<string, Representation | Representation[]>;
  forms: Record<string, Form>;
}

/** Users' JSON, which is spliced into a reply as the text that it was stored as. */
export class RawJson {
  constructor(readonly text: string) {}
}

/** Compact JSON that a field shows indented. Each format indents it as it writes, on a worker if it is large. */
export class IndentedJson {
  constructor(readonly json: string) {}
}

export type Data = null | boolean | number | string | RawJson | readonly Data[] | State;

export interface State {
  readonly [name: string]: Data | undefined;
}

export const isList = <T>(value: T | readonly T[]): value is readonly T[] => Array.isArray(value);

export function jsonText(data: Data): string {
  if (typeof data === 'string') return stringify(data);
  if (typeof data === 'number') return Number.isFinite(data) ? String(data) : 'null';
  if (typeof data === 'boolean' || data === null) return String(data);
  if (data instanceof RawJson) return data.text;
  if (isList<Data>(data)) return data.length === 0 ? '[]' : `[${data.map(jsonText).join(',')}]`;
  let members = '';
  for (const name in data) {
    const value = data[name];
    if (value !== undefined) members += `${members && ','}${stringify(name)}:${jsonText(value)}`;
  }
  return `{${members}}`;
}

/** Parses data for the formats that look inside users' JSON. Digits and key order are kept. */
export function exactValue(data: Data): Json {
  if (typeof data === 'number') return Number.isFinite(data) ? new JsonNumber(String(data)) : null;
  return typeof data === 'object' ? parse(jsonText(data)) : data;
}

export interface Link {
  href: Uri;
  templated?: true;
  title?: string;
  name?: string;
  type?: string;
}

export interface Field<Text = string> {
  name: string;
  prompt: Text;
  /** An HTML input type; the default is text. `json` takes any JSON value, and so cannot be typed into a page. */
  type?: 'textarea' | 'password' | 'hidden' | 'checkbox' | 'number' | 'file' | 'json';
  required?: boolean;
  /** Set when a field of the type `file` takes several. */
  multiple?: boolean;
  value?: string | number | boolean | IndentedJson;
  options?: { values: readonly string[]; selected?: readonly string[]; many?: boolean };
}

export interface Form {
  title: string;
  method: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';
  target: Uri;
  contentType: string;
  fields: readonly Field[];
}
