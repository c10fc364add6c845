// URIs (RFC 3986), IRIs (RFC 3987) and URI templates (RFC 6570).
import { isIpv6 } from './addresses.ts';

/** RFC 3986 appendix B, which splits any text into the five parts of a reference. */
const parts = /^(?:([^:/?#]*):)?(?:\/\/([^/?#]*))?([^?#]*)(?:\?([^#]*))?(?:#(.*))?$/s;
const authorityParts = /^(?:[^@[\]]*@)?(?:\[([^[\]]*)\]|[^@:[\]]*)(?::\d*)?$/;
const strayPercent = /%(?![\da-f]{2})/i;
const neverInUri = /[^\w.~!$&'()*+,;=:@/?#[\]%-]/;

function isAuthority(text: string): boolean {
  const match = authorityParts.exec(text);
  const literal = match?.[1];
  return literal === undefined ? match !== null : isIpv6(literal) || /^v[\da-f]+\.[^@%]+$/i.test(literal);
}

export function isUriReference(text: string): boolean {
  if (neverInUri.test(text) || strayPercent.test(text)) return false;
  const [, scheme, authority, ...rest] = parts.exec(text) ?? [];
  return (
    (scheme === undefined || /^[a-z][a-z\d+.-]*$/i.test(scheme)) &&
    (authority === undefined || isAuthority(authority)) &&
    !/[#[\]]/.test(rest.join(''))
  );
}

export const isUri = (text: string): boolean => /^[^:/?#]+:/.test(text) && isUriReference(text);

/** What RFC 3987 §2.2 has in neither `ucschar` nor `iprivate`, outside ASCII. */
const neverInIri = /[\x80-\x9f\p{Cs}\p{Noncharacter_Code_Point}\ufff0-\ufffd\u{e0000}-\u{e0fff}]/u;
const privateUse = /\p{Co}/u;

/** RFC 3987 §3.1: an IRI is a URI once its other characters are percent-encoded. */
const percentEncoded = (text: string) => text.replace(/[^\0-\x7f]+/g, '%80');

export function isIriReference(text: string): boolean {
  const outsideQuery = text.replace(/^([^?#]*)\?[^#]*/, '$1');
  return !neverInIri.test(text) && !privateUse.test(outsideQuery) && isUriReference(percentEncoded(text));
}

export const isIri = (text: string): boolean => /^[^:/?#]+:/.test(text) && isIriReference(text);

/** RFC 6570 §2.3 and §2.4: a name, with a length or an asterisk after it. */
const isVariable = (text: string) =>
  /^(?!\.)[\w%.]+(?<!\.)(?::[1-9]\d{0,3}|\*)?$/.test(text) && !text.includes('..');

export function isUriTemplate(text: string): boolean {
  if (neverInIri.test(text) || strayPercent.test(text)) return false;
  const literals = text.replace(/\{[+#./;?&=,!@|]?([^{}]*)\}/g, (expression, variables: string) =>
    variables.split(',').every(isVariable) ? '' : expression,
  );
  return !neverInUri.test(percentEncoded(literals));
}
