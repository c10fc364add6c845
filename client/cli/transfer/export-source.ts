import type { Resource } from '../../core/index.ts';
import type { Schema } from '../../resources.ts';
import { CliError } from '../cli-error.ts';

/** The flags of `export` and `sync` that choose which revisions they read. Without any, they read the finals. */
export interface SourceFlags {
  role?: string;
}

interface DownloadOptions {
  accept?: string;
  /** More variables of the export's link. */
  variables?: Record<string, string>;
}

/** Downloads the revisions that the flags choose. */
export async function* download(
  schema: Resource<Schema>,
  { role }: SourceFlags,
  { accept = 'application/x-ndjson', variables }: DownloadOptions = {},
): AsyncGenerator<Uint8Array, void> {
  const { body } = await schema.follow('export', { variables: { role, ...variables } }).stream({ accept });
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
