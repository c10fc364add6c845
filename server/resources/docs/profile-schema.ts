import type { Resource } from '../../framework/resource.ts';
import { a, type JsonSchema, type Shape } from '../../shapes/shape.ts';

const ref = (name: string): JsonSchema => ({ $ref: `#/$defs/${name}` });
const oneOrMany = (name: string): JsonSchema => ({ anyOf: [ref(name), a.listOf(ref(name))] });

const linksWith = (shape: Shape): JsonSchema => ({
  ...a.object({ self: ref('link'), profile: ref('link'), ...shape }),
  additionalProperties: oneOrMany('link'),
});

const envelope: Shape = {
  _links: linksWith({}),
  '_embedded?': a.mapOf(oneOrMany('resource')),
  '_templates?': a.mapOf(ref('form')),
};

const definitions = {
  resource: a.object(envelope),
  link: a.object({ href: a.text, 'templated?': a.flag, 'title?': a.text, 'name?': a.text, 'type?': a.text }),
  form: a.object({
    title: a.text,
    method: a.choice('GET', 'POST', 'PUT', 'PATCH', 'DELETE'),
    target: a.text,
    contentType: a.text,
    properties: a.listOf(
      a.object({
        name: a.text,
        prompt: a.text,
        'type?': a.text,
        'required?': a.flag,
        'value?': a.json,
        'options?': a.object({ inline: a.listOf(a.text), 'selectedValues?': a.listOf(a.text) }),
      }),
    ),
  }),
};

const collectionShape: Shape = {
  _links: linksWith({
    item: a.listOf(ref('link')),
    first: ref('link'),
    last: ref('link'),
    search: ref('link'),
    'rec:find': ref('link'),
  }),
  _embedded: a.object({ item: a.listOf(ref('resource')) }),
};

/**
 * Builds the JSON Schema of a resource's HAL body, valid for every view but `brief`. It allows unknown members, so
 * that later releases can add some.
 */
export function profileSchema(described: Resource, id: string): JsonSchema {
  const { kind, about, isCollection, shape } = described;
  return {
    $schema: 'https://json-schema.org/draft/2020-12/schema',
    $id: id,
    title: kind,
    description: about,
    ...a.object({
      ...shape,
      'notes?': a.listOf(a.text),
      ...('content' in described && { 'content?': a.json, 'fields?': a.mapOf(a.json) }),
      ...envelope,
      ...(isCollection && collectionShape),
    }),
    $defs: definitions,
  };
}
