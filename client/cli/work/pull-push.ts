import { readFile } from 'node:fs/promises';
import { Problem, type Resource } from '../../core/index.ts';
import type { Document, Line, Merge, Revision } from '../../resources.ts';
import { contentOf } from '../../state.ts';
import { CliError } from '../cli-error.ts';
import type { Context } from '../context.ts';
import { stemFor } from '../../file-names.ts';
import { readSourceFile, textFor } from '../files.ts';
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
  if (!flags.force) await copy.assertNoUnsavedWork();
  const revision = await checkOut(copy, document, line, flags.revision);
  context.report(
    { file: copy.name, revision: { ...revision.data, content: undefined } },
    'Pulled',
    titleOf(revision.data),
    'to',
    copy.name,
  );
}

/** The merge of a line's head with work that builds on the revision `parent`. Its forms take that work as `text`. */
export const mergeOfUnsaved = (line: Resource<Line>, parent: string): Promise<Resource<Merge>> =>
  line.follow('merge', { query: { parent } });

type PushFlags = SaveFlags & ResolveFlags & { merge?: boolean };

export async function push(context: Context, name: string, flags: PushFlags): Promise<void> {
  const copy = new WorkingCopy(context, name);
  const file = await readSourceFile(context, name);
  const { document: id, parent, line: target } = await copy.metadata();
  if (!target)
    throw new CliError('denied', `${name} was pulled from a line that is not yours.`, {
      advice: 'Pull again, with one of your roles as --role.',
    });
  const { message, final } = flags;
  const { head } = target;
  if (parent === head && !final && !message && !(await copy.hasUnsavedWork())) {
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

  async function saveAsItIs(): Promise<Resource<Revision>> {
    const saved = await line.submit<Revision>({ text: file.source.text, head, parent, message, final });
    await copy.saveMetadata({ ...origin(saved), parent: saved.data.id }, file.bytes);
    return saved;
  }

  async function saveMerged(merge: Resource<Merge>): Promise<Resource<Revision>> {
    const { values } = await resolveConflicts(context, merge, flags, { text: file.source.text });
    const saved = await merge.submit<Revision>({ ...values, message, final });
    // If the file was edited during the push, leave it and its metadata alone. Its next push then conflicts, and
    // loses nothing.
    if ((await readFile(copy.path)).equals(file.bytes)) await copy.write(saved, origin(saved));
    return saved;
  }

  async function save(): Promise<Resource<Revision>> {
    // A file that was pulled from another revision than the head lacks the head's edits, although it is not stale.
    if (flags.merge && parent !== head) return saveMerged(await mergeOfUnsaved(line, parent));
    try {
      return await saveAsItIs();
    } catch (error) {
      if (!(error instanceof Problem && error.has('merge'))) throw CliError.from(error, { file });
      if (flags.merge) return saveMerged(await error.follow<Merge>('merge'));
      throw CliError.from(error, {
        advice: `Your file is unchanged. Combine the two with: recension push ${file.name} --merge`,
      });
    }
  }

  reportSaved(context, await save());
}
