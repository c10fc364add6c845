import type { Context } from 'koa';
import Negotiator from 'negotiator';
import { t } from '../../language/phrase.ts';
import { type Format, formats } from '../formats/formats.ts';
import { Refusal } from '../model/refusal.ts';
import type { Session } from '../model/session.ts';
import { languages } from '../model/settings.ts';
import type { Resource } from '../resources/kit/resource.ts';

/** A media type to answer in. Without a format, the resource writes it by itself. */
export interface Choice {
  mediaType: string;
  format?: Format;
}

const choicesOf = (list: readonly Format[]): Choice[] =>
  list.flatMap((format) => format.mediaTypes.map((mediaType) => ({ mediaType, format })));

function best(ctx: Context, choices: readonly Choice[]): Choice | undefined {
  const mediaType = new Negotiator(ctx.req).mediaType(choices.map((choice) => choice.mediaType));
  return choices.find((choice) => choice.mediaType === mediaType);
}

/** RFC 9110 §12.5.1. A write is answered with a resource, whatever form its target is read in. */
export function chooseMediaType(ctx: Context, resource: Resource | undefined): Choice {
  const own = Object.keys(resource?.writers ?? {}).map((mediaType) => ({ mediaType }));
  const suitable = formats.filter((format) => format.suits(resource));
  // A HAL client lists HAL first, and yet expects content to come bare.
  const preferred = [...own, ...choicesOf(suitable.filter(({ isHal }) => !isHal || !resource?.bare))];
  const all = [...own, ...choicesOf(suitable)];
  const choice = best(ctx, preferred) ?? best(ctx, all);
  if (choice) return choice;
  const available = [...new Set(all.map(({ mediaType }) => mediaType))].join(', ');
  throw new Refusal(
    'not-acceptable',
    t`None of the types in Accept can be had here. There are: ${available}.`,
  );
}

/** `Accept-Language` decides, and without one that fits, the user's preference or else the server's. */
export function chooseLanguage(ctx: Context, session?: Session): string {
  const usual = session?.settings.language ?? 'en';
  if (!ctx.get('Accept-Language')) return usual;
  return new Negotiator(ctx.req).language([usual, ...languages]) ?? usual;
}
