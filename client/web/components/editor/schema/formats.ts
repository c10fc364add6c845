import { asText, keywordValue } from './keywords.ts';
import type { Subschemas } from './subschemas.ts';

export const formatOf = (subschemas: Subschemas) => asText(keywordValue(subschemas, 'format')) ?? '';

/** A string's `contentMediaType`, in lower case and without parameters. Empty if it has none. */
export const mediaTypeOf = (subschemas: Subschemas) =>
  (asText(keywordValue(subschemas, 'contentMediaType')) ?? '').replace(/\s*;.*/s, '').toLowerCase();

export const isMarkdown = (subschemas: Subschemas) =>
  mediaTypeOf(subschemas) === 'text/markdown' || formatOf(subschemas) === 'markdown';

export const isMultiline = (subschemas: Subschemas) =>
  isMarkdown(subschemas) || mediaTypeOf(subschemas).startsWith('text/');
