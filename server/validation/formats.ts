import { domainToASCII } from 'node:url';
import { type FormatName, fullFormats } from 'ajv-formats/dist/formats.js';
import { toRegExp } from './patterns/pattern.ts';

type Test = (text: string) => boolean;

function ajvFormat(name: FormatName): Test {
  const format = fullFormats[name];
  const test = typeof format === 'object' && 'validate' in format ? format.validate : format;
  return test instanceof RegExp ? (text) => test.test(text) : (test as Test);
}

const email = ajvFormat('email');
const hostname = ajvFormat('hostname');
const uri = ajvFormat('uri');
const uriReference = ajvFormat('uri-reference');
const nonAscii = /[\u{a0}-\u{10ffff}]/gu;

/** RFC 3987 §3.1: an IRI is a URI once its other characters are percent-encoded. */
function asIri(test: Test): Test {
  return (text) => test(text.replace(nonAscii, '%80'));
}

/** RFC 6531 §3.3 allows a non-ASCII character wherever an address allows a letter. */
const idnEmail: Test = (text) => email(text.replace(nonAscii, 'a'));

const idnHostname: Test = (text) => !/[/?#\\%\s]/.test(text) && hostname(domainToASCII(text));

/**
 * The formats that JSON Schema defines, each with a made-up example for messages. Other formats are not
 * checked.
 */
export const formats = new Map<string, { test: Test; example: string }>(
  Object.entries({
    date: { test: ajvFormat('date'), example: '2026-01-31' },
    'date-time': { test: ajvFormat('date-time'), example: '2026-01-31T09:30:00Z' },
    time: { test: ajvFormat('time'), example: '09:30:00Z' },
    duration: { test: ajvFormat('duration'), example: 'P1DT12H' },
    email: { test: email, example: 'name@example.com' },
    'idn-email': { test: idnEmail, example: 'name@example.com' },
    hostname: { test: hostname, example: 'example.com' },
    'idn-hostname': { test: idnHostname, example: 'example.com' },
    ipv4: { test: ajvFormat('ipv4'), example: '192.0.2.1' },
    ipv6: { test: ajvFormat('ipv6'), example: '2001:db8::1' },
    uri: { test: uri, example: 'https://example.com/page' },
    'uri-reference': { test: uriReference, example: '../page' },
    iri: { test: asIri(uri), example: 'https://example.com/page' },
    'iri-reference': { test: asIri(uriReference), example: '../page' },
    'uri-template': { test: ajvFormat('uri-template'), example: '/pages/{name}' },
    uuid: { test: ajvFormat('uuid'), example: '123e4567-e89b-42d3-a456-426614174000' },
    'json-pointer': { test: ajvFormat('json-pointer'), example: '/items/0' },
    'relative-json-pointer': { test: ajvFormat('relative-json-pointer'), example: '1/name' },
    regex: { test: (text: string) => toRegExp(text) !== undefined, example: '^[a-z]+$' },
  }),
);
