import { diff as compare } from '../../../json/diff.ts';
import { stringifyJson } from '../../core/index.ts';
import type { Change } from '../../resources.ts';
import { contentOf } from '../../state.ts';
import { CliError } from '../cli-error.ts';
import type { Context } from '../context.ts';
import { readSourceFile } from '../files.ts';
import { documentNamed, lineOf, orNotFound, revisionOf, signedInRoot } from '../lookup.ts';
import { styled } from '../output.ts';
import { WorkingCopy } from './working-copy.ts';

interface Flags {
  role?: string;
  revision?: string;
  against?: string;
}

async function changesInFile(context: Context, name: string, flags: Flags): Promise<Change[]> {
  if (Object.keys(flags).length > 0)
    throw new CliError(
      'usage',
      'A file is compared with the revision that it was pulled from. Options need a schema and a document.',
    );
  const { parent } = await new WorkingCopy(context, name).metadata();
  const { source } = await readSourceFile(context, name);
  const pulled = await orNotFound(
    'revision',
    parent,
    (await signedInRoot(context)).follow('revisions').find(parent),
  );
  return compare(contentOf(pulled), source.value);
}

async function changesInRevision(
  context: Context,
  schema: string,
  name: string,
  { role, revision, against }: Flags,
) {
  const line = await lineOf(await documentNamed(await signedInRoot(context), schema, name), role);
  return (await (await revisionOf(line, revision)).follow('diff', { variables: { against } })).data.changes;
}

export async function diff(
  context: Context,
  first: string,
  document: string | undefined,
  flags: Flags,
): Promise<void> {
  const { out } = context;
  const changes = await (document === undefined
    ? changesInFile(context, first, flags)
    : changesInRevision(context, first, document, flags));
  for (const change of changes) {
    if (context.flags.json) {
      out.jsonLine(change);
      continue;
    }
    out.line(
      styled('cyan', change.pointer || '(the whole)'),
      change.from !== undefined && `moved from ${change.from}`,
    );
    if (change.old !== undefined) out.line(styled('red', `- ${stringifyJson(change.old)}`));
    if (change.new !== undefined) out.line(styled('green', `+ ${stringifyJson(change.new)}`));
  }
}
