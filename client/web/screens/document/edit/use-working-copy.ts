import { useState } from 'preact/hooks';
import type { Resource } from '../../../../core/index.ts';
import type { Line, Revision } from '../../../../resources.ts';
import { stableName } from '../../../routing/addresses.ts';
import { textOf } from '../../../api/content.ts';
import { type Opened, revisionById } from '../open-document.ts';
import type { Details } from '../save-bar.tsx';
import type { Draft } from '../../../storage/drafts.ts';
import { useLoad } from '../../../hooks/use-load.ts';
import { useDraft } from './use-draft.ts';

interface Snapshot extends Revision {
  text: string;
}

/** A line as it is now, and the revision that the work in it starts from. */
export interface Start {
  line: Resource<Line>;
  newest: Snapshot;
  parent: Snapshot;
}

const snapshotOf = (revision: Resource<Revision>, holder: Resource<unknown> = revision): Snapshot => ({
  ...revision.data,
  text: textOf(holder),
});

/** `wanted` is a name in the line or an id. */
export async function loadStart(
  opened: Opened,
  summary: Resource<Line>,
  wanted: string | undefined,
  signal: AbortSignal,
): Promise<Start> {
  const line = await summary.refresh({ signal });
  const query = { view: 'summary' }; // The line has brought its content.
  const newest = snapshotOf(await line.follow<Revision>('latest-version', { query }).get({ signal }), line);
  if (wanted === undefined || [newest.id, stableName(newest)].includes(wanted))
    return { line, newest, parent: newest };
  const parent = /^(initial|final|rev_\d+)$/.test(wanted)
    ? await line.follow('revisions').find<Revision>(wanted).get({ signal })
    : await revisionById(opened, wanted, signal);
  return { line, newest, parent: snapshotOf(parent) };
}

/**
 * The text under edit. While it is untouched it follows the line, unless it is `pinned` to the revision that was
 * opened. From the first keystroke it is a draft, and stays on the revision that it began from.
 */
export function useWork(
  opened: Opened,
  summary: Resource<Line>,
  first: Start,
  kept: Draft | undefined,
  pinned: boolean,
) {
  const { draft, setDraft, isKept } = useDraft(kept);

  const load = useLoad(
    async (signal) =>
      summary.data.number === first.newest.number ? first : loadStart(opened, summary, undefined, signal),
    [summary.data.number],
    { keep: true },
  );
  const { line, newest: loaded } = load.value ?? first;
  const [saved, setSaved] = useState<Snapshot>();
  const [origin, setOrigin] = useState(first.parent);
  const newest = saved && saved.number > loaded.number ? saved : loaded;
  const isPinned = pinned && !saved;
  const parent = draft || isPinned ? origin : newest;
  // Only a save that the user has seen may be built on without a merge.
  const head = draft?.head ?? (isPinned ? first.newest.id : newest.id);
  const text = draft?.text ?? parent.text;

  function write(changed: string, from = parent, seen = head) {
    setOrigin(from);
    const { merged } = draft ?? {};
    const place = { ...opened.place, role: line.data.name, line: line.data.id };
    const isUntouched = changed === from.text && !merged;
    setDraft(
      isUntouched
        ? undefined
        : { ...place, parent: from.id, head: seen, merged, text: changed, edited: new Date().toISOString() },
    );
  }

  function finish(revision: Resource<Revision>) {
    setSaved(snapshotOf(revision));
    setDraft(undefined);
  }

  function submit(details: Details): Promise<Resource<Revision>> {
    const values = { ...details, text, head };
    // The merge's own form also takes over the merged values that are hidden from this user.
    return draft?.merged
      ? line.follow('merge', { variables: { from: draft.merged } }).submit(values)
      : line.submit({ ...values, parent: parent.id });
  }

  return {
    ...{ line, newest, parent, text, draft, isKept, submit, finish },
    canSave: line.form() !== undefined && !newest.final,
    isStale: draft !== undefined && draft.head !== newest.id,
    write: (changed: string) => write(changed),
    /** Takes a merge of the work with the newest revision. */
    rebase: (merged: string) => write(merged, newest, newest.id),
    discard: () => setDraft(undefined),
  };
}

export type Work = ReturnType<typeof useWork>;
