// The CPU-bound part of agreement. It takes and returns plain data, so that it can run on a worker thread.
import { hide } from '../../../json/mask.ts';
import { parse } from '../../../json/parse.ts';
import type { SchemaGuide } from '../../../json/schema-guide.ts';
import { anyDepth, type SchemaBundle } from '../../validation/registry.ts';
import type { ViewOptions } from '../review/history.ts';
import { guideTo } from '../schemas/bundle-guide.ts';
import { type Ratings, ratingsOf } from './ratings.ts';

/** Hidden values are removed before any comparison, so that no figure reveals them. */
export function rate(guide: SchemaGuide, view: ViewOptions, texts: readonly string[]): Ratings {
  const contents = texts.map((text) => hide(parse(text, anyDepth), view.hidden));
  return ratingsOf(contents, guide, view);
}

/** The texts are separate arguments, because the pool measures a job by its strings. */
export const rateInWorker = (schema: SchemaBundle, view: ViewOptions, ...texts: string[]): Ratings =>
  rate(guideTo(schema), view, texts);
