import { parse } from '../../../json/parse.ts';
import { reindent } from '../../../json/stringify.ts';
import type { Json } from '../../../json/value.ts';
import type { Resource } from '../../core/index.ts';
import type { LoadSchema } from '../components/editor/schema/use-registry.ts';

/** A resource's content, with every digit and the order of its keys. */
export const contentOf = (resource: Resource<unknown>): Json => parse(resource.source('/content') ?? 'null');

/** A resource's content as indented JSON text. */
export const textOf = (resource: Resource<unknown>): string => reindent(resource.source('/content') ?? '');

/**
 * Loads the schemas that a schema refers to, by its `reference` links. Only stored schemas have such links,
 * so nothing is fetched from the host that a `$ref` names.
 */
export const referenceLoader =
  (schema: Resource<unknown>): LoadSchema =>
  async (name) =>
    schema.link('reference', name) && parse((await schema.follow('reference', { name })).text);
