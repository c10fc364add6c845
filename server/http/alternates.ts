import type { Link, Representation } from '../framework/representation.ts';
import type { Resource } from '../framework/resource.ts';
import type { Exchange } from './exchange.ts';
import { offersOf } from './negotiation.ts';

/** Links to the resource's other formats, for a browser, which cannot set `Accept`. */
export function withAlternates(
  exchange: Exchange,
  resource: Resource,
  representation: Representation,
  current: string,
): Representation {
  const [self] = [representation.links.self].flat();
  if (!self) return representation;
  const start = `${self.href}${self.href.includes('?') ? '&' : '?'}format=`;
  const links = new Map<string, Link>();
  for (const { name, mediaType: type, format } of offersOf(resource)) {
    // A stream of events never ends, so it is nothing to download.
    if (name === current || links.has(name) || type === 'text/event-stream') continue;
    links.set(name, { href: start + name, title: exchange.translate(format?.title ?? type), name, type });
  }
  representation.links.alternate = [...[representation.links.alternate ?? []].flat(), ...links.values()];
  return representation;
}
