// Addresses of hosts and mailboxes.
import { createRequire } from 'node:module';
import { isIPv4, isIPv6 } from 'node:net';
import type * as idnHostname from 'idn-hostname';

export const isIpv4 = isIPv4;

/** RFC 4291 §2.2. Node also takes a zone, such as `%eth0`, which is no part of an address. */
export const isIpv6 = (text: string): boolean => !text.includes('%') && isIPv6(text);

const maxHostnameLength = 253;
const asciiLabel = /^(?!-)[a-z\d-]{1,63}(?<!-)$/i;

let idna: typeof idnHostname | undefined;

/** RFC 5890 to 5893. The library's tables are loaded for the first name that needs them. */
function meetsIdna(name: string): boolean {
  idna ??= createRequire(import.meta.url)('idn-hostname') as typeof idnHostname;
  try {
    return idna.isIdnHostname(name);
  } catch {
    return false;
  }
}

/** RFC 1123 §2.1. A label in Punycode must also be a valid international one (RFC 5891 §4.4). */
export const isHostname = (text: string): boolean =>
  text.length <= maxHostnameLength &&
  text.split('.').every((label) => asciiLabel.test(label)) &&
  (!/(?:^|\.)xn--/i.test(text) || meetsIdna(text));

export function isIdnHostname(text: string): boolean {
  if (!/[^\0-\x7f]/.test(text)) return isHostname(text);
  // A name is shorter than its Punycode, but for the characters that take two code units or are decomposed.
  return text.length <= 4 * maxHostnameLength && !/[.。．｡]$/.test(text) && meetsIdna(text);
}

/** RFC 5321 §4.1.2: atoms with dots between them, or a quoted string. */
function isLocalPart(text: string): boolean {
  if (!/^".*"$/.test(text)) return !/[^\w!#$%&'*+/=?^`{|}~.-]|^\.|\.\.|\.$|^$/.test(text);
  return !/[^ -~]|["\\]/.test(text.slice(1, -1).replace(/\\[ -~]/g, ''));
}

/** RFC 5321 §4.1.3. */
function isAddressLiteral(text: string): boolean {
  const [, tag, address = ''] = /^\[(IPv6:)?(.*)\]$/i.exec(text) ?? [];
  return tag ? isIpv6(address) : isIpv4(address);
}

function mailbox(isLocal: (text: string) => boolean, isDomain: (text: string) => boolean) {
  return (text: string): boolean => {
    const at = text.lastIndexOf('@');
    const domain = text.slice(at + 1);
    return at > 0 && isLocal(text.slice(0, at)) && (isAddressLiteral(domain) || isDomain(domain));
  };
}

export const isEmail = mailbox(isLocalPart, isHostname);

/** RFC 6531 §3.3 allows any character outside ASCII wherever a local part allows a letter. */
export const isIdnEmail = mailbox(
  (text) => text.isWellFormed() && isLocalPart(text.replace(/[^\0-\x7f]+/g, 'a')),
  isIdnHostname,
);
