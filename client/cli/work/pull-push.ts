import { readFile } from 'node:fs/promises';
import { Problem, type Resource } from '../../core/index.ts';
import type { Document, Line, Merge, Revision } from '../../resources.ts';
import { contentOf } from '../../state.ts';
import { CliError } from '../cli-error.ts';
import type { Context } from '../context.ts';
import { stemFor } from '../file-names.ts';
import { readSourceFile, type SourceFile, textFor } from '../files.ts';
import { documentNamed, lineOf, linesOf, orNotFound, revisionOf, signedInRoot, titleOf } from '../lookup.ts';
import {
  reportSaved,
  requireWritable,
  resolveConflicts,
  type ResolveFlags,
  type SaveFlags,
} from './saving.ts';
import { WorkingCopy } from './working-copy.ts';

interface PullFlags {
  role?: string;
  revision?: string;
  force?: boolean;
}

/** The line that a push will save in: the pulled line if it is the user's, or else the user's only line. */
async function lineToSaveIn(
  document: Resource<Document>,
  read: Resource<Line>,
): Promise<Resource<Line> | undefined> {
  if (read.data.own) return read;
  const [own, ...others] = (await linesOf(document)).filter(({ data }) => data.own);
  return others.length === 0 ? own : undefined;
}

export async function checkOut(
  copy: WorkingCopy,
  document: Resource<Document>,
  line: Resource<Line>,
  name?: string,
): Promise<Resource<Revision>> {
  const revision = await revisionOf(line, name);
  const own = await lineToSaveIn(document, line);
  const head = own && (own === line && name === undefined ? revision : await revisionOf(own));
  await copy.write(revision, {
    document: document.data.id,
    line: own && head && { role: own.data.name, head: head.data.id },
  });
  return revision;
}

export async function pull(
  context: Context,
  schema: string,
  name: string,
  file: string | undefined,
  flags: PullFlags,
): Promise<void> {
  const document = await documentNamed(await signedInRoot(context), schema, name);
  const line = await lineOf(document, flags.role);
  if (file === '-') {
    const revision = await revisionOf(line, flags.revision);
    context.out.text(textFor(file, contentOf(revision)));
    return;
  }
  const copy = new WorkingCopy(context, file ?? `${stemFor(document.data.name)}.json`);
  if (!flags.force && (await copy.hasUnsavedWork())) {
    throw new CliError('conflict', `${copy.name} holds work that has not been pushed.`, {
      advice: 'Push it, pull to another file, or overwrite it with --force.',
    });
  }
  const revision = await checkOut(copy, document, line, flags.revision);
  context.report(
    { file: copy.name, revision: { ...revision.data, content: undefined } },
    'Pulled',
    titleOf(revision.data),
    'to',
    copy.name,
  );
}

type PushFlags = SaveFlags & ResolveFlags & { merge?: boolean };

async function pushMerged(context: Context, stale: Problem, file: SourceFile, flags: PushFlags) {
  if (!flags.merge) {
    throw CliError.from(stale, {
      advice: `Your file is unchanged. Combine the two with: recension push ${file.name} --merge`,
    });
  }
  const merge = await stale.follow<Merge>('merge');
  const { values } = await resolveConflicts(context, merge, flags, { text: file.source.text });
  return merge.submit<Revision>({ ...values, message: flags.message, final: flags.final });
}

export async function push(context: Context, name: string, flags: PushFlags): Promise<void> {
  const copy = new WorkingCopy(context, name);
  const file = await readSourceFile(context, name);
  const { document: id, parent, line: target } = await copy.metadata();
  if (!target)
    throw new CliError('denied', `${name} was pulled from a line that is not yours.`, {
      advice: 'Pull again, with one of your roles as --role.',
    });
  const { message, final } = flags;
  if (parent === target.head && !final && !message && !(await copy.hasUnsavedWork())) {
    context.report(null, 'Nothing to push.');
    return;
  }

  const document = await orNotFound(
    'document',
    id,
    (await signedInRoot(context)).follow('documents').find(id),
  );
  const line = requireWritable(await lineOf(document, target.role));
  const origin = ({ data }: Resource<Revision>) => ({ document: id, line: { ...target, head: data.id } });
  try {
    const saved = await line.submit<Revision>({
      text: file.source.text,
      head: target.head,
      parent,
      message,
      final,
    });
    await copy.saveMetadata({ ...origin(saved), parent: saved.data.id }, file.bytes);
    reportSaved(context, saved);
  } catch (error) {
    if (!(error instanceof Problem && error.has('merge'))) throw CliError.from(error, { file });
    const saved = await pushMerged(context, error, file, flags);
    // If the file was edited during the push, leave it and its metadata alone. Its next push then conflicts, and
    // loses nothing.
    if ((await readFile(copy.path)).equals(file.bytes)) await copy.write(saved, origin(saved));
    reportSaved(context, saved);
  }
}
