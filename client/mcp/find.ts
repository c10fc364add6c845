import { AmbiguousName, type Chain, type Client, Problem, type Resource } from '../core/index.ts';
import { itemLines } from './outline.ts';
import type { RefStore } from './ref-store.ts';

/** Each match that is listed costs a request. */
const maxMatches = 25;

/** The items between which a search could not choose. An API's own search links to them from its 409. */
function matchesIn(error: unknown, api: Client<unknown>): Chain<unknown>[] {
  if (error instanceof AmbiguousName) return error.matches;
  if (!(error instanceof Problem) || error.status !== 409) return [];
  return error.links('related').map((link) => api.open(link));
}

/** The items of a name on the page in hand. An API's own search may pick one of them without a word. */
const namesakesOn = (page: Resource<unknown>, name: string) =>
  page.embedded('item').filter(({ data }) => data.name === name);

function severalError(name: string, items: Resource<unknown>[], refs: RefStore, notes: string[] = []): Error {
  const lines = [
    `Several items are named ${JSON.stringify(name)}, so none was chosen.`,
    ...itemLines(items, refs),
    ...notes,
    'to recover: Go on from the ref of the one that you mean.',
  ];
  return new Error(lines.join('\n'));
}

/** Opens a collection's item by name. If several have the name, the error gives a ref for each. */
export async function findOne(
  { api, refs }: { api: Client<unknown>; refs: RefStore },
  ref: string,
  name: string,
  signal: AbortSignal,
): Promise<Resource<unknown>> {
  const collection = refs.get(ref);
  let found;
  try {
    found = await collection.find(name, { signal, allPages: true });
  } catch (error) {
    const matches = matchesIn(error, api);
    if (matches.length < 2) throw error;
    const shown = await Promise.all(matches.slice(0, maxMatches).map((match) => match.get({ signal })));
    throw severalError(name, shown, refs, [
      ...(matches.length > shown.length ? [`… and ${matches.length - shown.length} more`] : []),
      ...(error instanceof Problem && error.detail ? [`detail: ${JSON.stringify(error.detail)}`] : []),
    ]);
  }
  const namesakes = namesakesOn(collection, name);
  if (new Set(namesakes.map(({ url }) => url)).size > 1) throw severalError(name, namesakes, refs);
  return found;
}
