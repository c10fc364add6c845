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

export type Data = null | boolean | number | string | RawJson | readonly Data[] | State;

export interface State {
  readonly [name: string]: Data | undefined;
}

export interface Link {
  href: string;
  templated?: true;
  title?: string;
  name?: string;
  type?: string;
}

export interface Field<Words = string> {
  name: string;
  prompt: Words;
  /** As in HTML, and text when absent. `json` takes any JSON value, and so cannot be typed into a page. */
  type?: 'textarea' | 'password' | 'hidden' | 'checkbox' | 'number' | 'file' | 'json';
  required?: boolean;
  value?: string | number | boolean;
  options?: { values: readonly string[]; selected?: readonly string[]; many?: boolean };
}

export interface Form {
  title: string;
  method: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';
  target: string;
  contentType: string;
  fields: readonly Field[];
}
