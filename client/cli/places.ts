import { type Chain, Problem, type Resource } from '../core/index.ts';
import type { Document, Line, Revision, Schema } from '../resources.ts';
import type { Api, Context } from './context.ts';
import { Failure } from './failure.ts';

/** The root, which offers an anonymous caller no way in. */
export async function signedIn(context: Context) {
  const api = await context.connect();
  const root = await api.root();
  if (root.has('sign-in') && !root.has('me'))
    throw new Failure('denied', `You are not signed in to ${api.url}.`, {
      advice: 'Run "recension sign-in", or set RECENSION_TOKEN.',
    });
  return root;
}

type Home = Awaited<ReturnType<Api['root']>>;

/** Says which of a command's names was not found. */
export const named = <T>(kind: string, name: string, chain: Chain<T>): Promise<Resource<T>> =>
  chain.catch((error: unknown) => {
    if (!(error instanceof Problem && error.status === 404)) throw error;
    throw new Failure('missing', `There is no ${kind} "${name}" that you may see.`, { cause: error });
  });

export const schemaNamed = (home: Home, name: string): Promise<Resource<Schema>> =>
  named('schema', name, home.follow('schemas').find(name));

export const documentNamed = async (home: Home, schema: string, name: string): Promise<Resource<Document>> =>
  named('document', name, (await schemaNamed(home, schema)).follow('documents').find(name));

export async function linesOf(document: Resource<Document>): Promise<Resource<Line>[]> {
  const lines = [];
  for await (const line of document.follow('lines').items()) lines.push(line);
  return lines;
}

/** The line of a role, or else the only one that this user writes in. */
export async function lineOf(document: Resource<Document>, role?: string): Promise<Resource<Line>> {
  if (role !== undefined) return named('line', role, document.follow('lines').find(role));
  const lines = await linesOf(document);
  const [own, ...others] = lines.filter(({ data }) => data.own);
  if (own && others.length === 0) return own.refresh();
  throw new Failure('usage', `Say which line with --role: ${lines.map(({ data }) => data.name).join(', ')}.`);
}

export const revisionOf = (line: Resource<Line>, name?: string): Promise<Resource<Revision>> =>
  name === undefined
    ? line.follow('latest-version')
    : named('revision', name, line.follow('revisions').find(name));

export const titleOf = ({ schema, document, role, name }: Revision): string =>
  [schema, document, role, name].filter(Boolean).join(' › ');
