import { parse } from 'content-type';
import Negotiator from 'negotiator';
import { createCache } from '../cache/caches.ts';
import { type View, views } from '../framework/context.ts';

interface MediaRange {
  type: string;
  weight: number;
  profile?: string;
}

function* rangesIn(header: string): Generator<MediaRange> {
  for (let start = 0; start < header.length;) {
    const { type, parameters, index } = parse(header, { comma: true, start });
    const weight = Number.parseFloat(parameters.q ?? '1');
    if (type) yield { type, weight: Number.isNaN(weight) ? 1 : weight, profile: parameters.profile };
    start = index + 1;
  }
}

/** An `Accept` header (RFC 9110 §12.5.1). Parameters such as `charset` never keep a type from matching. */
export class Accept {
  /** Clients repeat the same few headers, so each is parsed once. */
  static readonly #parsed = createCache<Accept>('acceptHeaders');
  readonly #bestByOffers = new WeakMap<readonly object[], number>();
  readonly #ranges: MediaRange[];
  readonly #negotiator: Negotiator;

  static of(header: string): Accept {
    let accept = Accept.#parsed.get(header);
    if (!accept) Accept.#parsed.set(header, (accept = new Accept(header)));
    return accept;
  }

  private constructor(header: string) {
    this.#ranges = [...rangesIn(header)].sort((a, b) => b.weight - a.weight);
    const accept = this.#ranges.map(({ type, weight }) => `${type};q=${weight}`).join(',') || '*/*';
    this.#negotiator = new Negotiator({ headers: { accept } });
  }

  /** Among the types that the client likes equally, the first wins. */
  best<Offer extends { mediaType: string }>(offers: readonly Offer[]): Offer | undefined {
    let index = this.#bestByOffers.get(offers);
    if (index === undefined) {
      const mediaTypes = offers.map(({ mediaType }) => mediaType);
      index = mediaTypes.indexOf(this.#negotiator.mediaType(mediaTypes) ?? '');
      this.#bestByOffers.set(offers, index);
    }
    return offers[index];
  }

  get hasProfile(): boolean {
    return this.#ranges.some(({ profile }) => profile !== undefined);
  }

  /** The view that the `profile` parameter names, by itself or at the end of a URI. RFC 6906 §3.1 */
  viewFor(mediaType: string): View | undefined {
    const matching = [mediaType, mediaType.replace(/\/.*/, '/*'), '*/*'].flatMap((type) =>
      this.#ranges.filter((range) => range.type === type),
    );
    const names = matching[0]?.profile?.split(' ').map((profile) => profile.split(/[/#:]/).at(-1));
    return views.find((view) => names?.includes(view));
  }
}
