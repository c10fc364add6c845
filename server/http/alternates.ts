import type { Representation } from '../framework/representation.ts';
import type { Resource } from '../framework/resource.ts';
import { withVariable } from '../framework/uri.ts';
import type { Exchange } from './exchange.ts';
import { type Offer, offersOf, perResource } from './negotiation.ts';

/** One offer for each format. A stream of events never ends, so it is nothing to download. */
const isAlternate = ({ name, mediaType }: Offer, index: number, offers: readonly Offer[]) =>
  mediaType !== 'text/event-stream' && offers.findIndex((offer) => offer.name === name) === index;

const alternatesOf = perResource((resource) => offersOf(resource).filter(isAlternate));

/** Links to the resource's other formats, for a browser, which cannot set `Accept`. */
export function withAlternates(
  exchange: Exchange,
  resource: Resource,
  representation: Representation,
  current: string,
): Representation {
  const { self, alternate = [] } = representation.links;
  if (!self || Array.isArray(self)) return representation;
  const links = Array.isArray(alternate) ? alternate : [alternate];
  for (const { name, mediaType: type, format } of alternatesOf(resource)) {
    if (name !== current)
      links.push({
        href: withVariable(self.href, `format=${name}`),
        title: exchange.translate(format?.title ?? type),
        name,
        type,
      });
  }
  representation.links.alternate = links;
  return representation;
}
