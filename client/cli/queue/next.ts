import type { Resource } from '../../core/index.ts';
import type { Line, Root } from '../../resources.ts';
import { CliError } from '../cli-error.ts';
import type { Context } from '../context.ts';
import { stemFor } from '../../file-names.ts';
import { lineOf, orNotFound, revisionOf, signedInRoot } from '../lookup.ts';
import { WorkingCopy } from '../work/working-copy.ts';
import { type QueueFilters, remarksOn, type WorkItem, type WorkList, workList } from './work-list.ts';

type Flags = QueueFilters & { skip?: boolean; release?: boolean; force?: boolean };

const titleOf = ({ schema, document, role }: Line) => [schema, document, role].join(' › ');

/** Quotes a name for a command that the user may paste into a POSIX shell. */
const quoted = (word: string) => (/^[\w./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`);

/** The line that the file was pulled from, if the user has claimed that, or else the first one that they hold. */
async function heldLine(root: Resource<Root>, list: WorkList, copy?: WorkingCopy): Promise<Resource<Line>> {
  const pulled = await copy?.metadataIfPulled();
  if (pulled?.line) {
    const document = await orNotFound(
      'document',
      pulled.document,
      root.follow('documents').find(pulled.document),
    );
    const line = await lineOf(document, pulled.line.role);
    if (line.form('release')) return line;
  }
  for await (const item of list.items<WorkItem>()) if (item.data.claim?.own) return item.refresh();
  throw new CliError('missing', 'You hold no line.', { advice: '"recension next" claims one.' });
}

/** A review starts from the merge. The decider's own line lacks the editors' work, so it is not pulled. */
function reportReview(context: Context, { data }: Resource<WorkItem>): void {
  context.report({ line: { ...data, content: undefined } }, 'Claimed', titleOf(data), ...remarksOn(data));
  const words = [data.schema, data.document, '--role', data.role].map(quoted).join(' ');
  context.err.line(`Review it with: recension merge ${words} --final`);
}

async function pullClaimed(context: Context, line: Resource<WorkItem>, copy: WorkingCopy): Promise<void> {
  const { data } = line;
  const [document, revision] = await Promise.all([line.follow('document'), revisionOf(line)]);
  const origin = { document: document.data.id, line: { role: data.role, head: revision.data.id } };
  // One file may serve a whole batch, and must not carry one document's comments and key order into the next.
  const keepLayout = (await copy.metadataIfPulled())?.document === origin.document;
  await copy.write(revision, origin, { keepLayout });
  const result = { file: copy.name, line: { ...data, content: undefined } };
  context.report(result, 'Pulled', titleOf(data), 'to', copy.name, ...remarksOn(data));
}

export async function next(context: Context, file: string | undefined, flags: Flags): Promise<void> {
  if (file === '-') throw new CliError('usage', 'Name a file, which "recension push" can then save.');
  const root = await signedInRoot(context);
  const list = await workList(root, flags);
  const named = file === undefined ? undefined : new WorkingCopy(context, file);
  if (flags.release) {
    const held = await heldLine(root, list, named);
    await held.submit({}, { form: 'release' });
    context.report({ line: { ...held.data, content: undefined } }, 'Handed back', titleOf(held.data));
    return;
  }

  if (!flags.force) await named?.assertNoUnsavedWork();
  if (flags.skip) {
    const held = await heldLine(root, list, named);
    await held.submit({}, { form: 'skip' });
    context.err.line('Skipped', titleOf(held.data));
  }
  const line = await list.submit<WorkItem>({}, { form: 'claim' });
  if (line.status === 204) throw new CliError('missing', 'No line is free for you now.');
  if (line.data.decider && line.data.unmerged?.length) {
    reportReview(context, line);
    return;
  }

  const copy = named ?? new WorkingCopy(context, `${stemFor(line.data.document)}.json`);
  if (!flags.force) await copy.assertNoUnsavedWork();
  await pullClaimed(context, line, copy);
}
