import type { Context } from 'koa';
import Negotiator from 'negotiator';
import { t } from '../../language/phrase.ts';
import type { Format } from '../formats/format.ts';
import { formats } from '../formats/formats.ts';
import { hal } from '../formats/hal.ts';
import { ApiError } from '../model/errors.ts';
import type { Session } from '../model/session.ts';
import { languages } from '../model/settings.ts';
import type { Resource } from '../framework/resource.ts';
import type { Exchange } from './exchange.ts';

/** A media type to answer in. Without a format, the resource writes it by itself. */
export interface Offer {
  mediaType: string;
  /** The value of the `format` variable that selects it. */
  name: string;
  format?: Format;
}

const offersOfFormat = (format: Format): Offer[] =>
  format.mediaTypes.map((mediaType) => ({ mediaType, name: format.name, format }));

function listOffers(resource: Resource | undefined): Offer[] {
  const { writers = {}, records, ownTypes } = resource ?? {};
  const shared = formats.filter((format) => format.supports(resource)).flatMap(offersOfFormat);
  const own = [
    ...Object.keys(writers).map((mediaType) => ({ mediaType, name: mediaType.replace(/^.*\/|\+.*$/g, '') })),
    ...shared.filter(({ format }) => records && format?.streamsRecords),
  ];
  const others = ownTypes === 'only' ? [] : shared.filter(({ mediaType }) => !(mediaType in writers));
  return (ownTypes ? [...own, ...others] : [...others, ...own]).filter(
    (chosen, index, all) => index === all.findIndex(({ mediaType }) => mediaType === chosen.mediaType),
  );
}

/** Makes a resource's list of offers only once. `Accept` remembers its choice by the list's identity. */
export function perResource(list: (resource: Resource) => Offer[]): (resource: Resource) => readonly Offer[] {
  const lists = new WeakMap<Resource, Offer[]>();
  return (resource) => {
    let offers = lists.get(resource);
    if (!offers) lists.set(resource, (offers = list(resource)));
    return offers;
  };
}

const offersToWrites = listOffers(undefined);
const offersToReads = perResource(listOffers);
const bareOffersOf = perResource((resource) => offersToReads(resource).filter(({ name }) => name === 'json'));

/** The media types that a resource can be read in, the preferred first. Without a resource, those of a write's reply. */
export const offersOf = (resource: Resource | undefined): readonly Offer[] =>
  resource ? offersToReads(resource) : offersToWrites;

/** The two ways in which a request asks for a format. */
type Preferences = Pick<Exchange, 'accept' | 'formatName'>;

/** The `format` variable decides, and without it `Accept`. */
const best = ({ accept, formatName }: Preferences, offers: readonly Offer[]): Offer | undefined =>
  formatName === undefined ? accept.best(offers) : offers.find(({ name }) => name === formatName);

export function chooseMediaType(exchange: Exchange, resource: Resource | undefined): Offer {
  const offers = offersOf(resource);
  const chosen = best(exchange, offers);
  // A HAL client lists HAL first, and yet expects content to come bare.
  if (resource?.bare && chosen?.format === hal) return best(exchange, bareOffersOf(resource)) ?? chosen;
  if (chosen) return chosen;

  const listOf = (key: 'name' | 'mediaType') => [...new Set(offers.map((offer) => offer[key]))].join(', ');
  throw new ApiError(
    'not-acceptable',
    exchange.formatName === undefined
      ? t`None of the types in Accept can be had here. There are: ${listOf('mediaType')}.`
      : t`The format “${exchange.formatName}” cannot be had here. There are: ${listOf('name')}.`,
  );
}

const offersOfProblems = formats.flatMap((format) =>
  format.problem ? [...offersOfFormat(format), { ...format.problem, name: format.name, format }] : [],
);

/** A problem is sent even to a client that accepts none of its types (RFC 9457 §3). */
export const chooseProblemFormat = (preferences: Preferences): Format =>
  (best(preferences, offersOfProblems) ?? preferences.accept.best(offersOfProblems))?.format ?? hal;

/** Follows `Accept-Language`, except on an HTML page: a browser sends the header unasked, so there the user's setting wins. */
export function chooseLanguage(ctx: Context, session: Session, preferences: Preferences): string {
  const preferred = session.settings.language;
  if (!ctx.get('Accept-Language')) return preferred;
  if (
    session.identity?.user.preferences.language !== undefined &&
    chooseProblemFormat(preferences).name === 'html'
  )
    return preferred;
  return new Negotiator(ctx.req).language([preferred, ...languages]) ?? preferred;
}
