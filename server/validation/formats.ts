import { domainToASCII } from 'node:url';
import { type FormatName, fullFormats } from 'ajv-formats/dist/formats.js';
import { toRegExp } from './patterns/pattern.ts';

type Test = (text: string) => boolean;

function borrowed(name: FormatName): Test {
  const format = fullFormats[name];
  const test = typeof format === 'object' && 'validate' in format ? format.validate : format;
  return test instanceof RegExp ? (text) => test.test(text) : (test as Test);
}

const email = borrowed('email');
const hostname = borrowed('hostname');
const uri = borrowed('uri');
const uriReference = borrowed('uri-reference');
const beyondAscii = /[\u{a0}-\u{10ffff}]/gu;

/** RFC 3987 §3.1: an IRI is a URI once its other characters are percent-encoded. */
function international(test: Test): Test {
  return (text) => test(text.replace(beyondAscii, '%80'));
}

/** RFC 6531 §3.3 lets those characters stand wherever a letter can. */
const idnEmail: Test = (text) => email(text.replace(beyondAscii, 'a'));

const idnHostname: Test = (text) => !/[/?#\\%\s]/.test(text) && hostname(domainToASCII(text));

/** The formats that JSON Schema itself defines, each with a made-up example. Any other is a mere annotation. */
export const formats = new Map<string, { test: Test; example: string }>(
  Object.entries({
    date: { test: borrowed('date'), example: '2026-01-31' },
    'date-time': { test: borrowed('date-time'), example: '2026-01-31T09:30:00Z' },
    time: { test: borrowed('time'), example: '09:30:00Z' },
    duration: { test: borrowed('duration'), example: 'P1DT12H' },
    email: { test: email, example: 'name@example.com' },
    'idn-email': { test: idnEmail, example: 'name@example.com' },
    hostname: { test: hostname, example: 'example.com' },
    'idn-hostname': { test: idnHostname, example: 'example.com' },
    ipv4: { test: borrowed('ipv4'), example: '192.0.2.1' },
    ipv6: { test: borrowed('ipv6'), example: '2001:db8::1' },
    uri: { test: uri, example: 'https://example.com/page' },
    'uri-reference': { test: uriReference, example: '../page' },
    iri: { test: international(uri), example: 'https://example.com/page' },
    'iri-reference': { test: international(uriReference), example: '../page' },
    'uri-template': { test: borrowed('uri-template'), example: '/pages/{name}' },
    uuid: { test: borrowed('uuid'), example: '123e4567-e89b-42d3-a456-426614174000' },
    'json-pointer': { test: borrowed('json-pointer'), example: '/items/0' },
    'relative-json-pointer': { test: borrowed('relative-json-pointer'), example: '1/name' },
    regex: { test: (text: string) => toRegExp(text) !== undefined, example: '^[a-z]+$' },
  }),
);
