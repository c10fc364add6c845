import type { Chain, Resource } from '../../core/index.ts';
import type { Api, Context } from '../context.ts';
import { Failure } from '../failure.ts';

const isUrl = (word = '') => /^https?:\/\//.test(word);
const isVariable = (word = '') => /^[\w.%-]+=/.test(word);

/** Splits `name=value` at its first equals sign. */
export function splitPair(pair: string): [string, string] {
  const at = pair.indexOf('=');
  if (at < 0) throw new Failure('usage', `"${pair}" needs the form name=value.`);
  return [pair.slice(0, at), pair.slice(at + 1)];
}

/** Takes the first step off `words`. */
function step(from: Resource<unknown>, words: string[]): Chain<unknown> {
  const rel = words.shift() ?? '';
  if (rel.startsWith(':')) return from.find(rel.slice(1));

  const wanted = words[0]?.startsWith(':') ? words[0].slice(1) : undefined;
  const picksLink = wanted !== undefined && (from.links(rel).length > 1 || from.link(rel, wanted));
  if (picksLink) words.shift();
  const variables = new Map<string, string[]>();
  while (isVariable(words[0])) {
    const [name, value] = splitPair(words.shift() ?? '');
    variables.set(name, [...(variables.get(name) ?? []), value]);
  }
  const values = [...variables].map(([name, list]) => [name, list.length > 1 ? list : list[0]] as const);
  return from.follow(rel, { name: picksLink ? wanted : undefined, variables: Object.fromEntries(values) });
}

/** The end is not read, since it may be a download. It is wrapped, as returning a chain would await it. */
export async function walkFrom(
  start: Resource<unknown>,
  steps: readonly string[],
): Promise<{ chain: Chain<unknown> }> {
  const words = [...steps];
  let chain = step(start, words);
  while (words.length > 0) chain = step(await chain, words);
  return { chain };
}

async function connectAt(context: Context, given: string): Promise<Api> {
  const url = await context.root(given);
  const root = await context.knownRoot();
  const isElsewhere = root !== undefined && new URL(await context.root(root)).origin !== new URL(url).origin;
  // RECENSION_TOKEN was not meant for another origin than the root's.
  return context.connect(url, isElsewhere ? { token: await context.userFolder.tokenFor(url) } : {});
}

export async function walk(context: Context, steps: readonly string[]): Promise<{ chain: Chain<unknown> }> {
  const [first = '', ...rest] = steps;
  const [api, words] = isUrl(first)
    ? [await connectAt(context, first), rest]
    : [await context.connect(), steps];
  return words.length > 0 ? walkFrom(await api.root(), words) : { chain: api.root() };
}
