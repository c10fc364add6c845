import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { Json } from '../../json/value.ts';

export type Draft = 4 | 6 | 7 | 2019 | 2020;

export interface Dialect {
  draft: Draft;
  /** The last segments of the vocabularies that a custom metaschema keeps. Without this, all apply. */
  vocabularies?: ReadonlySet<string>;
}

export const defaultDialect: Dialect = { draft: 2020 };

const drafts = new Map<string | undefined, Draft>([
  ['4', 4],
  ['6', 6],
  ['7', 7],
  ['2019-09', 2019],
  ['2020-12', 2020],
  // The address without a version was given up before 2020-12 changed what `items` means.
  [undefined, 2019],
]);

// People write either scheme, with or without the `#`, and slip in the separators.
const spelling =
  /^(?:https?:\/\/)?(?:www\.)?json-schema\.org\/(?:draft[-/]0?([\d-]+)\/)?(?:hyper-)?schema(?:\.json)?\/?#?\/?$/i;

/** The draft that a `$schema` names, if it names one. */
export function standardDialect(uri: string): Dialect | undefined {
  const match = spelling.exec(uri.trim());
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
