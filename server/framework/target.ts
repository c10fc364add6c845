import type { Phrase } from '../../language/phrase.ts';
import type { Keys, Entity } from '../model/entity.ts';

export type Translatable = Phrase | string;

export type QueryValues = Readonly<Record<string, string | readonly string[] | undefined>>;

/** Where a link leads, said without a URI. */
export interface Target {
  kind: string;
  keys: Keys;
  query?: QueryValues;
  /** Makes the link a template with these variables in its query. */
  variables?: readonly string[];
  title?: Translatable;
  name?: string;
  type?: string;
}

type Extras = Omit<Target, 'kind' | 'keys'>;

/** `to(line)` leads to the line, and `to('revisions', line)` to its revisions. */
export function to(thing: Entity): Target;
export function to(kind: string, owner?: { keys: Keys }, extras?: Extras): Target;
export function to(first: Entity | string, owner?: { keys: Keys }, extras?: Extras): Target {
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
