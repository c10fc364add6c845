// Which addresses a webhook may call. Without this guard, whoever makes one could reach into the server's own network.
import { BlockList, isIP } from 'node:net';

const familyOf = (address: string) => (isIP(address) === 4 ? 'ipv4' : 'ipv6');

/** A `BlockList` matches an IPv4 subnet also by its IPv4-mapped IPv6 addresses. */
function subnetList(subnets: readonly string[]): BlockList {
  const list = new BlockList();
  for (const subnet of subnets) {
    const [address = '', length] = subnet.split('/');
    if (length === undefined) list.addAddress(address, familyOf(address));
    else list.addSubnet(address, Number(length), familyOf(address));
  }
  return list;
}

/** The same IPv4 subnet as a NAT64 gateway reaches it (RFC 6052). */
const throughNat64 = (subnet: string) =>
  `64:ff9b::${subnet.replace(/\d+$/, (length) => String(96 + Number(length)))}`;

/** What IANA's registries of special purposes mark as not globally reachable, with multicast and tunnels. */
const specialIpv4 = [
  '0.0.0.0/8',
  '10.0.0.0/8',
  '100.64.0.0/10',
  '127.0.0.0/8',
  '169.254.0.0/16',
  '172.16.0.0/12',
  '192.0.0.0/24',
  '192.0.2.0/24',
  '192.88.99.0/24',
  '192.168.0.0/16',
  '198.18.0.0/15',
  '198.51.100.0/24',
  '203.0.113.0/24',
  '224.0.0.0/3',
];
const specialIpv6 = ['2001::/23', '2001:db8::/32', '2002::/16', '3fff::/20'];

const special = subnetList([...specialIpv4, ...specialIpv4.map(throughNat64), ...specialIpv6]);
/** Loopback, link-local and unique local IPv6 addresses lie outside these subnets. */
const unicast = subnetList(['0.0.0.0/0', throughNat64('0.0.0.0/0'), '2000::/3']);

const isPublicAddress = (address: string): boolean =>
  unicast.check(address, familyOf(address)) && !special.check(address, familyOf(address));

/** A URL's host name, or its address without brackets. */
const hostOf = ({ hostname }: URL): string => hostname.replace(/^\[|\]$|\.$/g, '');

const portOf = ({ port, protocol }: URL) => Number(port || (protocol === 'https:' ? 443 : 80));

type Rule = (url: URL, address: string) => boolean;

function ruleFor(entry: string): Rule {
  const [, bracketed, plain, port] = /^(?:\[(.+)\]|([^:]+))(?::(\d{1,5}))?$/.exec(entry) ?? [];
  const host = bracketed ?? plain ?? entry;
  const hasPort = (url: URL) => port === undefined || Number(port) === portOf(url);

  const [, address = '', length = '0'] = /^([^/]+)(?:\/(\d+))?$/.exec(host) ?? [];
  if (isIP(address) && Number(length) <= (isIP(address) === 4 ? 32 : 128)) {
    const subnet = subnetList([host]);
    return (url, actual) => hasPort(url) && subnet.check(actual, familyOf(actual));
  }
  if (/^(?:[\w-]+\.)*[a-z][\w-]*$/i.test(host))
    return (url) => hasPort(url) && hostOf(url) === host.toLowerCase();
  throw new Error(`A webhook host is a name, an address or a subnet such as 10.0.0.0/8, not “${entry}”.`);
}

/** Validates an entry of `--webhook-hosts`. */
export function checkedWebhookHost(entry: string): string {
  ruleFor(entry);
  return entry;
}

/** Every public address, and what `--webhook-hosts` lists. */
export class AllowedHosts {
  readonly #rules: readonly Rule[];

  constructor(entries: readonly string[] = []) {
    this.#rules = entries.map(ruleFor);
  }

  /** Whether a request for the URL may connect to this address. */
  allows(url: URL, address: string): boolean {
    return isPublicAddress(address) || this.#rules.some((rule) => rule(url, address));
  }

  /** Whether the URL's host is itself an address that is not allowed. A name can be judged only once it is resolved. */
  refuses(url: URL): boolean {
    return isIP(hostOf(url)) !== 0 && !this.allows(url, hostOf(url));
  }
}
