import { isEcmaScriptPattern } from '../patterns/dialects.ts';
import { isEmail, isHostname, isIdnEmail, isIdnHostname, isIpv4, isIpv6 } from './addresses.ts';
import { isIri, isIriReference, isUri, isUriReference, isUriTemplate } from './uris.ts';
import { isDate, isDateTime, isDuration, isTime } from './times.ts';

/** RFC 9562 §4. */
const isUuid = (text: string) => /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text);

/** RFC 6901 §3. */
const isJsonPointer = (text: string) => /^(?:\/|$)/.test(text) && !/~(?![01])/.test(text);

/** draft-bhutton-relative-json-pointer-00 §3. */
function isRelativeJsonPointer(text: string): boolean {
  const origin = /^(?:0|[1-9]\d*)(?:[+-][1-9]\d*)?/.exec(text)?.[0];
  const rest = origin && text.slice(origin.length);
  return rest !== undefined && (rest === '#' || isJsonPointer(rest));
}

/**
 * The formats that JSON Schema defines, each with a made-up example for messages. Other formats are not
 * checked. Every test takes linear time, and none repeats a group of a regular expression without bound, which
 * would overflow the engine's stack on a long text such as a `data:` URI.
 */
export const formats = new Map<string, { test: (text: string) => boolean; example: string }>(
  Object.entries({
    date: { test: isDate, example: '2026-01-31' },
    'date-time': { test: isDateTime, example: '2026-01-31T09:30:00Z' },
    time: { test: isTime, example: '09:30:00Z' },
    duration: { test: isDuration, example: 'P1DT12H' },
    email: { test: isEmail, example: 'name@example.com' },
    'idn-email': { test: isIdnEmail, example: 'name@example.com' },
    hostname: { test: isHostname, example: 'example.com' },
    'idn-hostname': { test: isIdnHostname, example: 'example.com' },
    ipv4: { test: isIpv4, example: '192.0.2.1' },
    ipv6: { test: isIpv6, example: '2001:db8::1' },
    uri: { test: isUri, example: 'https://example.com/page' },
    'uri-reference': { test: isUriReference, example: '../page' },
    iri: { test: isIri, example: 'https://example.com/page' },
    'iri-reference': { test: isIriReference, example: '../page' },
    'uri-template': { test: isUriTemplate, example: '/pages/{name}' },
    uuid: { test: isUuid, example: '123e4567-e89b-42d3-a456-426614174000' },
    'json-pointer': { test: isJsonPointer, example: '/items/0' },
    'relative-json-pointer': { test: isRelativeJsonPointer, example: '1/name' },
    regex: { test: isEcmaScriptPattern, example: '^[a-z]+$' },
  }),
);
