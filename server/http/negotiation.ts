import Negotiator from 'negotiator';
import { t } from '../../language/phrase.ts';
import type { Format } from '../formats/format.ts';
import { formats } from '../formats/formats.ts';
import { hal } from '../formats/hal.ts';
import { ApiError } from '../model/errors.ts';
import { languages } from '../model/settings.ts';
import type { Resource } from '../framework/resource.ts';
import type { Exchange } from './exchange.ts';

/** A media type to answer in. Without a format, the resource writes it by itself. */
export interface Choice {
  mediaType: string;
  /** Asks for it by the `format` variable. */
  name: string;
  format?: Format;
}

const choicesOf = (format: Format): Choice[] =>
  format.mediaTypes.map((mediaType) => ({ mediaType, name: format.name, format }));

function listOffers(resource: Resource | undefined): Choice[] {
  const { writers = {}, records, ownTypes } = resource ?? {};
  const shared = formats.filter((format) => format.suits(resource)).flatMap(choicesOf);
  const own = [
    ...Object.keys(writers).map((mediaType) => ({ mediaType, name: mediaType.replace(/^.*\/|\+.*$/g, '') })),
    ...shared.filter(({ format }) => records && format?.streamsRecords),
  ];
  const others = ownTypes === 'only' ? [] : shared.filter(({ mediaType }) => !(mediaType in writers));
  return (ownTypes ? [...own, ...others] : [...others, ...own]).filter(
    (choice, index, all) => index === all.findIndex(({ mediaType }) => mediaType === choice.mediaType),
  );
}

const offersToWrites = listOffers(undefined);
const offersByResource = new WeakMap<Resource, Choice[]>();

/** The best first. A write is answered with a resource, whatever form its target is read in. */
export function offersOf(resource: Resource | undefined): readonly Choice[] {
  if (!resource) return offersToWrites;
  let offers = offersByResource.get(resource);
  if (!offers) offersByResource.set(resource, (offers = listOffers(resource)));
  return offers;
}

function bestAccepted({ accept }: Exchange, offers: readonly Choice[]): Choice | undefined {
  const mediaType = accept.best(offers.map((offer) => offer.mediaType));
  return offers.find((offer) => offer.mediaType === mediaType);
}

/** The `format` variable decides, and without it `Accept`. */
function best(exchange: Exchange, offers: readonly Choice[]): Choice | undefined {
  const { formatName } = exchange;
  return formatName === undefined
    ? bestAccepted(exchange, offers)
    : offers.find(({ name }) => name === formatName);
}

export function chooseMediaType(exchange: Exchange, resource: Resource | undefined): Choice {
  const offers = offersOf(resource);
  const choice = best(exchange, offers);
  // A HAL client lists HAL first, and yet expects content to come bare.
  const bare = offers.filter(({ name }) => resource?.bare && choice?.format === hal && name === 'json');
  if (choice) return bare.length > 0 ? (best(exchange, bare) ?? choice) : choice;

  const listOf = (key: 'name' | 'mediaType') => [...new Set(offers.map((offer) => offer[key]))].join(', ');
  throw new ApiError(
    'not-acceptable',
    exchange.formatName === undefined
      ? t`None of the types in Accept can be had here. There are: ${listOf('mediaType')}.`
      : t`The format “${exchange.formatName}” cannot be had here. There are: ${listOf('name')}.`,
  );
}

const offersOfProblems = formats.flatMap((format) =>
  format.problem ? [...choicesOf(format), { ...format.problem, name: format.name, format }] : [],
);

/** A problem is told even to a client that accepts none of its types (RFC 9457 §3). */
export const chooseProblemFormat = (exchange: Exchange): Format =>
  (best(exchange, offersOfProblems) ?? bestAccepted(exchange, offersOfProblems))?.format ?? hal;

/** Whether a person in a browser will read the answer. */
const wantsPage = (exchange: Exchange): boolean => chooseProblemFormat(exchange).name === 'html';

/** A program means its `Accept-Language`. A browser sends one unasked, so on a page the user's preference wins. */
export function chooseLanguage(exchange: Exchange): string {
  const { ctx, session } = exchange;
  const usual = session.settings.language;
  if (!ctx.get('Accept-Language')) return usual;
  if (session.identity?.user.preferences.language !== undefined && wantsPage(exchange)) return usual;
  return new Negotiator(ctx.req).language([usual, ...languages]) ?? usual;
}
