import type { Chain, Resource } from '../../core/index.ts';
import { CliError } from '../cli-error.ts';
import type { Api, Context } from '../context.ts';

const isUrl = (word = '') => /^https?:\/\//.test(word);
const isVariable = (word = '') => /^[\w.%-]+=/.test(word);

/** Splits `name=value` at its first equals sign. */
export function splitPair(pair: string): [string, string] {
  const at = pair.indexOf('=');
  if (at < 0) throw new CliError('usage', `"${pair}" needs the form name=value.`);
  return [pair.slice(0, at), pair.slice(at + 1)];
}

/**
 * Removes one step, with its name and variables, from the front of `words`, and returns the chain that follows
 * it.
 */
function step(from: Resource<unknown>, words: string[]): Chain<unknown> {
  const rel = words.shift() ?? '';
  if (rel.startsWith(':')) return from.find(rel.slice(1));

  const linkName = words[0]?.startsWith(':') ? words[0].slice(1) : undefined;
  const picksLink = linkName !== undefined && (from.links(rel).length > 1 || from.link(rel, linkName));
  if (picksLink) words.shift();
  const variables = new Map<string, string[]>();
  while (isVariable(words[0])) {
    const [name, value] = splitPair(words.shift() ?? '');
    variables.set(name, [...(variables.get(name) ?? []), value]);
  }
  const values = [...variables].map(([name, list]) => [name, list.length > 1 ? list : list[0]] as const);
  return from.follow(rel, { name: picksLink ? linkName : undefined, variables: Object.fromEntries(values) });
}

/**
 * Follows steps from a resource. The last resource is not read, since it may be a download. The chain is wrapped
 * in an object because an async function would await it.
 */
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
  // Do not send RECENSION_TOKEN to an origin other than the configured root's.
  return context.connect(url, isElsewhere ? { token: await context.configFolder.tokenFor(url) } : {});
}

export async function walk(context: Context, steps: readonly string[]): Promise<{ chain: Chain<unknown> }> {
  const [first = '', ...rest] = steps;
  const [api, words] = isUrl(first)
    ? [await connectAt(context, first), rest]
    : [await context.connect(), steps];
  return words.length > 0 ? walkFrom(await api.root(), words) : { chain: api.root() };
}
