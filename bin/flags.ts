import { InvalidArgumentError, Option } from 'commander';
import proxyAddress from 'proxy-addr';
import { parseHost, parsePort } from '../client/cli/generic/address-flags.ts';
import { checkedWebhookHost } from '../server/model/webhooks/hosts.ts';
import { checkedOrigin, checkedPublicUrl } from '../server/options.ts';

/** A flag that can also be set in the environment: `--public-url` as RECENSION_PUBLIC_URL. */
export function flag(usage: string, description: string, parse?: (text: string) => unknown): Option {
  const option = new Option(usage, description);
  option.env(`RECENSION_${option.name().replaceAll('-', '_').toUpperCase()}`);
  if (!parse) return option;
  return option.argParser((text) => {
    try {
      return parse(text);
    } catch (error) {
      throw new InvalidArgumentError((error as Error).message);
    }
  });
}

export const storeFlag = (): Option =>
  flag('--store <location>', 'a SQLite file or a mongodb:// URI').default('recension.sqlite');

const listIn = (text: string) => text.split(/[\s,]+/).filter(Boolean);

/** A list of names that may hold spaces. A JSON array also lets them hold commas. */
function namesIn(text: string): string[] {
  if (!text.trimStart().startsWith('[')) return text.split(',').flatMap((name) => name.trim() || []);
  const names = JSON.parse(text) as unknown[];
  if (names.every((name) => typeof name === 'string')) return names;
  throw new Error('The array must hold only strings.');
}

export const parsers = {
  list: listIn,
  names: namesIn,
  port: parsePort,
  host: parseHost,
  toggle: (text: string): boolean => {
    if (/^(?:true|1|yes|on)$/i.test(text)) return true;
    if (/^(?:false|0|no|off|)$/i.test(text)) return false;
    throw new Error('Use true or false.');
  },
  publicUrl: (text: string): string => text && checkedPublicUrl(text),
  origins: (text: string): string[] => listIn(text).map(checkedOrigin),
  webhookHosts: (text: string): string[] => listIn(text).map(checkedWebhookHost),
  proxies: (text: string): string[] => {
    try {
      proxyAddress.compile(listIn(text));
    } catch {
      throw new Error('Give addresses, subnets such as 10.0.0.0/8, or loopback, linklocal or uniquelocal.');
    }
    return listIn(text);
  },
};
