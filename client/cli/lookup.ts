import { type Chain, Problem, type Resource } from '../core/index.ts';
import type { Document, Line, Revision, Schema } from '../resources.ts';
import { CliError } from './cli-error.ts';
import type { Api, Context } from './context.ts';

/** Reads the API's root, and throws with advice if the user is not signed in. */
export async function signedInRoot(context: Context) {
  const api = await context.connect();
  const root = await api.root();
  if (root.has('sign-in') && !root.has('me'))
    throw new CliError('denied', `You are not signed in to ${api.url}.`, {
      advice: 'Run "recension sign-in", or set RECENSION_TOKEN.',
    });
  return root;
}

type RootResource = Awaited<ReturnType<Api['root']>>;

/** Reads a chain, and turns a 404 into an error that says which name was not found. */
export const orNotFound = <T>(kind: string, name: string, chain: Chain<T>): Promise<Resource<T>> =>
  chain.catch((error: unknown) => {
    if (!(error instanceof Problem && error.status === 404)) throw error;
    throw new CliError('missing', `There is no ${kind} "${name}" that you may see.`, { cause: error });
  });

export const schemaNamed = (root: RootResource, name: string): Promise<Resource<Schema>> =>
  orNotFound('schema', name, root.follow('schemas').find(name));

export const documentNamed = async (
  root: RootResource,
  schema: string,
  name: string,
): Promise<Resource<Document>> =>
  orNotFound('document', name, (await schemaNamed(root, schema)).follow('documents').find(name));

export async function linesOf(document: Resource<Document>): Promise<Resource<Line>[]> {
  const lines = [];
  for await (const line of document.follow('lines').items()) lines.push(line);
  return lines;
}

/** The line of the given role. Without a role, the user's own line, if they have exactly one. */
export async function lineOf(document: Resource<Document>, role?: string): Promise<Resource<Line>> {
  if (role !== undefined) return orNotFound('line', role, document.follow('lines').find(role));
  const lines = await linesOf(document);
  const [own, ...others] = lines.filter(({ data }) => data.own);
  if (own && others.length === 0) return own.refresh();
  throw new CliError(
    'usage',
    `Say which line with --role: ${lines.map(({ data }) => data.name).join(', ')}.`,
  );
}

export const revisionOf = (line: Resource<Line>, name?: string): Promise<Resource<Revision>> =>
  name === undefined
    ? line.follow('latest-version')
    : orNotFound('revision', name, line.follow('revisions').find(name));

export const titleOf = ({ schema, document, role, name }: Revision): string =>
  [schema, document, role, name].filter(Boolean).join(' › ');
