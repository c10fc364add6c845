import { useState } from 'preact/hooks';
import type { Resource } from '../../../../core/index.ts';
import type { Line, Revision } from '../../../../resources.ts';
import { textOf } from '../../../api/content.ts';
import { useLoad } from '../../../hooks/use-load.ts';
import { stableName } from '../../../routing/addresses.ts';
import type { Draft } from '../../../storage/drafts.ts';
import { type OpenedDocument, revisionById } from '../open-document.ts';
import type { SaveDetails } from '../save-bar.tsx';
import { useDraft } from './use-draft.ts';

interface Snapshot extends Revision {
  text: string;
}

/** What editing starts from: the line, its newest revision, and the revision that was opened (`parent`). */
export interface EditBase {
  line: Resource<Line>;
  newest: Snapshot;
  parent: Snapshot;
}

const snapshotOf = (revision: Resource<Revision>, contentSource: Resource<unknown> = revision): Snapshot => ({
  ...revision.data,
  text: textOf(contentSource),
});

/**
 * Loads a line and the revision to edit. `revisionName` is a name in the line or an id, and defaults to the
 * newest.
 */
export async function loadEditBase(
  opened: OpenedDocument,
  summary: Resource<Line>,
  revisionName: string | undefined,
  signal: AbortSignal,
): Promise<EditBase> {
  const line = await summary.refresh({ signal });
  // The line's response already holds the newest content, so a summary of the revision is enough.
  const query = { view: 'summary' };
  const newest = snapshotOf(await line.follow<Revision>('latest-version', { query }).get({ signal }), line);
  if (revisionName === undefined || [newest.id, stableName(newest)].includes(revisionName))
    return { line, newest, parent: newest };
  const parent = /^(initial|final|rev_\d+)$/.test(revisionName)
    ? await line.follow('revisions').find<Revision>(revisionName).get({ signal })
    : await revisionById(opened, revisionName, signal);
  return { line, newest, parent: snapshotOf(parent) };
}

/**
 * The text being edited in a line. Until it is changed, it follows the line's newest revision, unless
 * `pinned` to the revision that was opened. The first keystroke makes it a draft, which stays based on the
 * revision that it began from.
 */
export function useWorkingCopy(
  opened: OpenedDocument,
  summary: Resource<Line>,
  initial: EditBase,
  storedDraft: Draft | undefined,
  pinned: boolean,
) {
  const { draft, setDraft, isStored } = useDraft(storedDraft);

  const load = useLoad(
    async (signal) =>
      summary.data.number === initial.newest.number
        ? initial
        : loadEditBase(opened, summary, undefined, signal),
    [summary.data.number],
    { keep: true },
  );
  const { line, newest: loaded } = load.value ?? initial;
  const [saved, setSaved] = useState<Snapshot>();
  const [origin, setOrigin] = useState(initial.parent);
  const newest = saved && saved.number > loaded.number ? saved : loaded;
  const isPinned = pinned && !saved;
  const parent = draft || isPinned ? origin : newest;
  // Optimistic locking: `head` is the newest revision that the user has seen. If the line has a newer one, the
  // save fails with a 409 and needs a merge.
  const head = draft?.head ?? (isPinned ? initial.newest.id : newest.id);
  const text = draft?.text ?? parent.text;

  function write(changed: string, from = parent, knownHead = head) {
    setOrigin(from);
    const { merged } = draft ?? {};
    const documentPath = { ...opened.documentPath, role: line.data.name, line: line.data.id };
    const isUntouched = changed === from.text && !merged;
    setDraft(
      isUntouched
        ? undefined
        : {
            ...documentPath,
            parent: from.id,
            head: knownHead,
            merged,
            text: changed,
            edited: new Date().toISOString(),
          },
    );
  }

  function finish(revision: Resource<Revision>) {
    setSaved(snapshotOf(revision));
    setDraft(undefined);
  }

  function submit(details: SaveDetails): Promise<Resource<Revision>> {
    const values = { ...details, text, head };
    // A draft that began as a review is saved through the merge's form, which also carries over the merged
    // values that are hidden from this user.
    return draft?.merged
      ? line.follow('merge', { variables: { from: draft.merged } }).submit(values)
      : line.submit({ ...values, parent: parent.id });
  }

  return {
    ...{ line, newest, parent, text, draft, isStored, submit, finish },
    canSave: line.form() !== undefined && !newest.final,
    isStale: draft !== undefined && draft.head !== newest.id,
    write: (changed: string) => write(changed),
    /** Replaces the draft with `merged`, now based on the newest revision. */
    rebase: (merged: string) => write(merged, newest, newest.id),
    discard: () => setDraft(undefined),
  };
}

export type WorkingCopy = ReturnType<typeof useWorkingCopy>;
