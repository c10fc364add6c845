import { type Json, JsonNumber } from './value.ts';

const PLAIN = /^\p{L}[\p{L}\p{M}\p{N}_ ./-]*(?<! )$/u;
/** Words that some YAML 1.1 parsers read as a boolean, a null or a number, and so must be quoted. */
const RESERVED = /^(y|n|yes|no|on|off|true|false|null|e-?\d+)$/i;
/** Characters that JSON does not escape, but that YAML forbids or reads as line breaks. */
const UNPRINTABLE = /[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g;
/** YAML 1.2 §7.4.2 limits a key without a `?` to 1,024 characters. */
const MAX_KEY_LENGTH = 1000;

/** Serialises a value as YAML that means the same in YAML 1.1 and 1.2. Numbers keep their digits. */
export function toYaml(value: Json): string {
  return `${write(value, '\n')}\n`;
}

function write(value: Json, lineBreak: string): string {
  if (typeof value === 'string') return quote(value);
  if (value instanceof JsonNumber) return number(value.text);
  if (value === null || typeof value === 'boolean') return String(value);
  if (!isBlock(value)) return Array.isArray(value) ? '[]' : '{}';
  const deeper = `${lineBreak}  `;
  if (Array.isArray(value)) return value.map((item) => `- ${write(item, deeper)}`).join(lineBreak);
  return Array.from(value, ([name, member]) => {
    const key = quote(name);
    const lead = key.length > MAX_KEY_LENGTH ? `? ${key}${lineBreak}` : key;
    return `${lead}:${isBlock(member) ? deeper : ' '}${write(member, deeper)}`;
  }).join(lineBreak);
}

function isBlock(value: Json): boolean {
  return value instanceof Map ? value.size > 0 : Array.isArray(value) && value.length > 0;
}

/**
 * Adds a `!!float` tag where YAML 1.1 would read the number as a string: its exponents need a decimal point and
 * a sign.
 */
function number(text: string): string {
  return /e/i.test(text) && !/\.\d+e[+-]/i.test(text) ? `!!float ${text}` : text;
}

function quote(text: string): string {
  if (PLAIN.test(text) && !RESERVED.test(text)) return text;
  const escape = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(text).replace(UNPRINTABLE, escape);
}
