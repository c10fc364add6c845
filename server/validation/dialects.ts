import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { Json } from '../../json/value.ts';

export type Draft = 4 | 6 | 7 | 2019 | 2020;

export interface Dialect {
  draft: Draft;
  /**
   * The vocabularies that a custom metaschema enables, by the last segment of their URIs. All apply if
   * absent.
   */
  vocabularies?: ReadonlySet<string>;
}

export const defaultDialect: Dialect = { draft: 2020 };

const drafts = new Map<string | undefined, Draft>([
  ['4', 4],
  ['6', 6],
  ['7', 7],
  ['2019-09', 2019],
  ['2020-12', 2020],
  // The unversioned URI means 2019-09: it was deprecated before 2020-12 changed the meaning of `items`.
  [undefined, 2019],
]);

// Matches a standard `$schema` URI leniently: either scheme, with or without `#`, and with mistyped
// separators.
const standardUri =
  /^(?:https?:\/\/)?(?:www\.)?json-schema\.org\/(?:draft[-/]0?([\d-]+)\/)?(?:hyper-)?schema(?:\.json)?\/?#?\/?$/i;

/** The dialect that a `$schema` URI names, or undefined if the URI is not a standard draft's. */
export function standardDialect(uri: string): Dialect | undefined {
  const match = standardUri.exec(uri.trim());
  const draft = match && drafts.get(match[1]);
  return draft ? { draft } : undefined;
}

const knownVocabulary =
  /^https:\/\/json-schema\.org\/draft\/(?:2019-09|2020-12)\/vocab\/(core|applicator|unevaluated|validation|meta-data|format|format-annotation|format-assertion|content)$/;

/** The dialect that a custom metaschema defines, and the vocabularies that it requires but we do not know. */
export function customDialect(metaschema: Json, { draft }: Dialect): Dialect & { unknown: string[] } {
  const declared = metaschema instanceof Map ? metaschema.get('$vocabulary') : undefined;
  if (draft < 2019 || !(declared instanceof Map)) return { draft, unknown: [] };
  const vocabularies = new Set(['core']);
  const unknown = [];
  for (const [uri, isRequired] of declared) {
    const name = knownVocabulary.exec(uri)?.[1];
    if (name) vocabularies.add(name.startsWith('format') ? 'format' : name).add(name);
    else if (isRequired === true) unknown.push(uri);
  }
  if (draft === 2019 && vocabularies.has('applicator')) vocabularies.add('unevaluated');
  return { draft, vocabularies, unknown };
}

const metaschemaFiles = {
  4: 'ajv-draft-04/dist/refs/json-schema-draft-04.json',
  6: 'ajv/dist/refs/json-schema-draft-06.json',
  7: 'ajv/dist/refs/json-schema-draft-07.json',
  2019: 'ajv/dist/refs/json-schema-2019-09/schema.json',
  2020: 'ajv/dist/refs/json-schema-2020-12/schema.json',
};

/** The text of a published metaschema, which any schema may refer to. */
export function standardMetaschema(uri: string): string | undefined {
  // ajv lacks this metaschema, which differs from its sibling only by name.
  if (uri.endsWith('/meta/format-assertion'))
    return standardMetaschema(uri.replace(/assertion$/, 'annotation'))?.replaceAll(
      'format-annotation',
      'format-assertion',
    );
  const dialect = standardDialect(uri);
  const part = /^https?:\/\/json-schema\.org\/draft\/(2019-09|2020-12)\/(meta\/[a-z-]+)$/.exec(uri);
  const file = dialect
    ? metaschemaFiles[dialect.draft]
    : part && `ajv/dist/refs/json-schema-${part.slice(1).join('/')}.json`;
  if (!file) return undefined;
  try {
    return readFileSync(createRequire(import.meta.url).resolve(file), 'utf8');
  } catch {
    return undefined;
  }
}
