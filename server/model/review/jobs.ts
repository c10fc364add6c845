import { blame } from '../../../json/blame.ts';
import { diff, toPatch } from '../../../json/diff.ts';
import { hide } from '../../../json/mask.ts';
import { parse } from '../../../json/parse.ts';
import { stringify } from '../../../json/stringify.ts';
import type { Json } from '../../../json/value.ts';
import type { Archive, Lens } from './archive.ts';
import { borrow } from './channel.ts';
import { combine } from './combine.ts';
import { ratingsOf } from './ratings.ts';

interface Pair {
  ids: readonly [string, string];
  lens: Lens;
}

/** Hidden values go before anything is compared, so that not even a change's existence tells of them. */
const reader = (archive: Archive, lens: Lens) => async (id: string) =>
  hide(parse(await archive.content(id)), lens.hidden);

async function readPair(archive: Archive, { ids, lens }: Pair): Promise<[Json, Json]> {
  const read = reader(archive, lens);
  return [await read(ids[0]), await read(ids[1])];
}

/** Orders and outcomes cross threads, so JSON is text in both. */
const definitions = {
  async diff(archive: Archive, order: Pair & { asPatch: boolean }) {
    const changes = diff(...(await readPair(archive, order)), order.lens);
    return stringify(order.asPatch ? toPatch(changes) : changes.map((one) => new Map(Object.entries(one))));
  },

  async blame(archive: Archive, { id, lens }: { id: string; lens: Lens }) {
    const setters = await blame(id, archive.node, reader(archive, lens), lens);
    const revisions = [...new Set(setters.values())];
    const credits = new Map(
      await Promise.all(revisions.map(async (each) => [each, await archive.credit(each)] as const)),
    );
    const values = [...setters].map(([pointer, setter]) => ({ pointer, ...credits.get(setter) }));
    return { values: JSON.stringify(values), revisions };
  },

  merge: combine,

  ratings: async (archive: Archive, order: Pair) =>
    ratingsOf(...(await readPair(archive, order)), order.lens),
};

export type JobName = keyof typeof definitions;
export type Order<Name extends JobName> = Parameters<(typeof definitions)[Name]>[1];
export type Outcome<Name extends JobName> = Awaited<ReturnType<(typeof definitions)[Name]>>;

const jobs: { [Name in JobName]: (archive: Archive, order: Order<Name>) => Promise<Outcome<Name>> } =
  definitions;

export const perform = <Name extends JobName>(name: Name, archive: Archive, order: Order<Name>) =>
  jobs[name](archive, order);

export const performOnThread = <Name extends JobName>(name: Name, channel: string, order: Order<Name>) =>
  borrow(channel, (archive) => perform(name, archive, order));
