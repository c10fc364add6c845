// What a YAML scalar means in JSON, by its tag or else by the core schema (YAML 1.2 §10.3).
import { type Json, JsonNumber } from './value.ts';

const INTEGER = /^[-+]?(?:\d+|0x[\da-fA-F]+|0o[0-7]+|0b[01]+)$/;
const DECIMAL = /^[-+]?(?:\.\d+|\d+(?:\.\d*)?)(?:[eE][-+]?\d+)?$/;

/** Respells a number as JSON, with every digit. YAML also allows +1, 007, .5, 5. and other bases. */
export function numberOf(spelling: string): JsonNumber {
  const sign = spelling.startsWith('-') ? '-' : '';
  const digits = spelling.replace(/^[-+]/, '');
  if (/^0[xob]/.test(digits)) return new JsonNumber(sign + BigInt(digits).toString());
  const decimal = digits.replace(/^0+(?=\d)/, '').replace(/^\./, '0.');
  return new JsonNumber(sign + decimal.replace(/\.(?!\d)/, '.0'));
}

function numberIf(syntax: RegExp, text: string): JsonNumber | undefined {
  const spelling = text.replaceAll('_', '');
  return syntax.test(spelling) ? numberOf(spelling) : undefined;
}

function booleanOf(text: string): boolean | undefined {
  if (/^(?:true|yes|y|on)$/i.test(text)) return true;
  return /^(?:false|no|n|off)$/i.test(text) ? false : undefined;
}

/**
 * Reads a scalar's text by its standard tag, and gives undefined if the text does not fit. A tag leaves no doubt
 * about the type, so the spellings of YAML 1.1 count too. Types that JSON lacks stay text.
 */
export const scalarTags = new Map<string, (text: string) => Json | undefined>([
  ['!', (text) => text],
  ['!!str', (text) => text],
  ['!!int', (text) => numberIf(INTEGER, text)],
  ['!!float', (text) => numberIf(DECIMAL, text)],
  ['!!bool', booleanOf],
  ['!!null', (text) => (/^(?:~|null|)$/i.test(text) ? null : undefined)],
  ['!!timestamp', (text) => (/^\d{4}-\d\d?-\d\d?(?:$|[Tt\s])/.test(text) ? text : undefined)],
  ['!!binary', (text) => (/[^\sA-Za-z\d+/=]/.test(text) ? undefined : text.replace(/\s+/g, ''))],
  ['!!merge', (text) => (text === '<<' ? text : undefined)],
  ['!!value', (text) => (text === '=' ? text : undefined)],
]);

/** Whether plain text, such as `1_000`, is a number to a reader of YAML 1.1. */
export const looksLikeNumber = (text: string): boolean =>
  /^[-+]?\.?\d/.test(text) && (numberIf(INTEGER, text) ?? numberIf(DECIMAL, text)) !== undefined;

/** Whether plain text, such as `no` or `1:30`, has another type in a document that declares YAML 1.1. */
export const isTypedInYaml11 = (text: string): boolean =>
  booleanOf(text) !== undefined || /^[-+]?[1-9]\d*(?::[0-5]?\d){1,9}(?:\.\d*)?$/.test(text);
