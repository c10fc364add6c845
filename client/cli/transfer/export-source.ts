import type { Resource } from '../../core/index.ts';
import type { Root, Schema } from '../../resources.ts';
import { CliError } from '../cli-error.ts';
import type { Context } from '../context.ts';
import { schemaNamed, signedInRoot } from '../lookup.ts';
import { readableSchema, releaseNamed } from '../release/lookup.ts';

/** The flags of `export` and `sync` that choose which revisions they read. Without any, they read the finals. */
export interface SourceFlags {
  role?: string;
  published?: boolean;
  release?: string;
}

/** The revisions that the flags choose. */
export interface ExportSource {
  root: Resource<Root>;
  schema: Resource<Schema>;
  /** The resource whose `export` link gives them. */
  owner: Resource<unknown>;
  role?: string;
  /** Whether they are published, now or in a release. Nothing can be saved there. */
  isReadOnly: boolean;
}

export async function openSource(context: Context, name: string, flags: SourceFlags): Promise<ExportSource> {
  const { role, published, release } = flags;
  if (published || release !== undefined) {
    const { root, schema } = await readableSchema(context, name);
    const owner = await (release === undefined
      ? schema.follow('published', { query: { limit: 1 } })
      : releaseNamed(schema, release));
    return { root, schema, owner, isReadOnly: true };
  }
  const root = await signedInRoot(context);
  const schema = await schemaNamed(root, name);
  if (!schema.has('export'))
    throw new CliError('denied', `You may read only what "${name}" has published.`, {
      advice: 'Give --published, or --release.',
    });
  return { root, schema, owner: schema, role, isReadOnly: false };
}

interface DownloadOptions {
  accept?: string;
  /** More variables of the export's link. */
  variables?: Record<string, string | string[] | undefined>;
}

export async function* download(
  { owner, role }: ExportSource,
  { accept = 'application/x-ndjson', variables }: DownloadOptions = {},
): AsyncGenerator<Uint8Array, void> {
  const { body } = await owner
    .follow('export', { variables: { ...(role !== undefined && { role }), ...variables } })
    .stream({ accept, timeout: 0 });
  try {
    if (body) yield* body;
  } catch (cause) {
    throw new CliError('unreachable', 'The export was cut off before its end.', { cause });
  }
}

/**
 * Splits a stream at line feeds only. Node's readline may also split at characters that JSON allows within a
 * string.
 */
export async function* splitLines(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<string, void> {
  const decoder = new TextDecoder('utf-8', { fatal: true });
  let open = '';
  for await (const chunk of chunks) {
    const [first = '', ...rest] = decoder.decode(chunk, { stream: true }).split('\n');
    const lines = [open + first, ...rest];
    open = lines.pop() ?? '';
    yield* lines;
  }
  if (open !== '') yield open;
}
