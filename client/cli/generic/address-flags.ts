import { InvalidArgumentError } from 'commander';

export function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) < 65_536) return Number(text);
  throw new InvalidArgumentError('A port is a number from 0 to 65535.');
}

export function parseHost(text: string): string {
  // Rejects the empty string too, which Node would take to mean all interfaces.
  if (/^[\w.:%-]+$/.test(text)) return text;
  throw new InvalidArgumentError('Give an address or a name, such as 127.0.0.1, or 0.0.0.0 for all.');
}

export function parseHttpUrl(text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url && /^https?:$/.test(url.protocol) && url.href === url.origin + url.pathname) return url;
  throw new InvalidArgumentError(
    'Give an http:// or https:// URL without a name, password, query or fragment.',
  );
}

export function parseOrigins(text: string): string[] {
  const urls = (text.match(/[^\s,]+/g) ?? []).map(parseHttpUrl);
  if (urls.every(({ pathname }) => pathname === '/')) return urls.map(({ origin }) => origin);
  throw new InvalidArgumentError('An origin has no path, as in https://example.org.');
}
