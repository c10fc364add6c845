import { parse } from '../../../json/parse.ts';
import { reindent } from '../../../json/stringify.ts';
import type { Json } from '../../../json/value.ts';
import type { Resource } from '../../core/index.ts';
import type { LoadSchema } from '../components/editor/schema/use-registry.ts';

/** A resource's content, with every digit and the order of its keys. */
export const contentOf = (resource: Resource<unknown>): Json => parse(resource.source('/content') ?? 'null');

/** The same, laid out for reading. */
export const textOf = (resource: Resource<unknown>): string => reindent(resource.source('/content') ?? '');

/** Only stored schemas are linked, so nothing is fetched from the host that a `$ref` names. */
export const referencesOf =
  (schema: Resource<unknown>): LoadSchema =>
  async (name) =>
    schema.link('reference', name) && parse((await schema.follow('reference', { name })).text);
