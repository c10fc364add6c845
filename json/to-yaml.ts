import { JsonNumber, type Json } from './value.ts';

const PLAIN = /^\p{L}[\p{L}\p{M}\p{N}_ ./-]*(?<! )$/u;
/** Words that some reader of YAML 1.1 takes for a boolean, a null or a number. */
const RESERVED = /^(y|n|yes|no|on|off|true|false|null|e-?\d+)$/i;
/** JSON leaves these bare, but YAML forbids them or reads them as line breaks. */
const UNPRINTABLE = /[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g;
/** YAML 1.2 §7.4.2 limits a key without a `?` to 1,024 characters. */
const LONGEST_KEY = 1000;

/** Writes YAML that readers of 1.1 and of 1.2 both read as this value, with its digits kept. */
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
    const lead = key.length > LONGEST_KEY ? `? ${key}${lineBreak}` : key;
    return `${lead}:${isBlock(member) ? deeper : ' '}${write(member, deeper)}`;
  }).join(lineBreak);
}

function isBlock(value: Json): boolean {
  return value instanceof Map ? value.size > 0 : Array.isArray(value) && value.length > 0;
}

/** Without a tag, YAML 1.1 reads an exponent only after a point and with a sign. */
function number(text: string): string {
  return /e/i.test(text) && !/\.\d+e[+-]/i.test(text) ? `!!float ${text}` : text;
}

function quote(text: string): string {
  if (PLAIN.test(text) && !RESERVED.test(text)) return text;
  const escape = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(text).replace(UNPRINTABLE, escape);
}
