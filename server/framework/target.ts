import type { Phrase } from '../../language/phrase.ts';
import type { Keys, Entity } from '../model/entity.ts';

/** A phrase to translate, or a user's text, which stays as it is. */
export type Translatable = Phrase | string;

export type QueryValues = Readonly<Record<string, string | readonly string[] | undefined>>;

/** Whether a variable is sent once for each of its values, as `{?where*}` does, so that a comma separates nothing. */
export const isRepeated = (variable: string): boolean => variable === 'where';

/** A link's destination, by kind and keys. The layout turns it into a URI. */
export interface Target {
  kind: string;
  keys: Keys;
  query?: QueryValues;
  /** A whole URI, for a destination that the layout cannot build. It stands in for the keys and the query. */
  uri?: string;
  /** Makes the link a URI template, with the query variables of its row in the layout table. */
  templated?: true;
  /** Makes the link a URI template with these query variables, for a list whose filters depend on its scope. */
  variables?: readonly string[];
  title?: Translatable;
  name?: string;
  type?: string;
}

type Extras = Omit<Target, 'kind' | 'keys'>;

/** `to(line)` leads to the line, and `to('revisions', line)` to its revisions. */
export function to(entity: Omit<Entity, 'id'>): Target;
export function to(kind: string, owner?: { keys: Keys }, extras?: Extras): Target;
export function to(first: Omit<Entity, 'id'> | string, owner?: { keys: Keys }, extras?: Extras): Target {
  return typeof first === 'string'
    ? { kind: first, keys: owner?.keys ?? {}, ...extras }
    : { kind: first.kind, keys: first.keys, title: first.name, name: first.name };
}

/** Where a form posts to run one of a resource's named actions. */
export const action = (name: string, { kind, keys }: { kind: string; keys: Keys }): Target => ({
  kind,
  keys,
  query: { action: name },
});
