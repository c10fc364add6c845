import type { Resource } from '../../../../core/index.ts';
import type { Revision } from '../../../../resources.ts';
import { Button, Loaded, Notice } from '../../../components/index.ts';
import { useLoad } from '../../../hooks/use-load.ts';
import { t, tr } from '../../../language.ts';
import type { OpenedDocument } from '../open-document.ts';
import { loadComparison } from '../review/comparison.ts';
import { Merge } from '../review/lazy-merge.ts';
import type { SaveDetails } from '../save-bar.tsx';
import type { Unmerged } from '../unmerged.ts';
import type { WorkingCopy } from './use-working-copy.ts';

interface StaleDraftMergeProps {
  opened: OpenedDocument;
  workingCopy: WorkingCopy;
  details: SaveDetails;
  unmerged: readonly Unmerged[];
  onSaved: (revision: Resource<Revision>) => void;
  onMerged: (text: string) => void;
  onLeave: () => void;
}

/**
 * Shown when somebody else saved first: merges the user's draft with the newer revision. The draft is not
 * touched until the merge is saved or taken into the editor.
 */
export function StaleDraftMerge({
  opened,
  workingCopy,
  details,
  unmerged,
  onSaved,
  onMerged,
  onLeave,
}: StaleDraftMergeProps) {
  const { line, newest, parent, text, draft } = workingCopy;
  const load = useLoad(
    async (signal) => {
      const merge = await line
        .follow('merge', { variables: { from: newest.id } })
        .submit({ text, parent: parent.id, merged: draft?.merged }, { form: 'preview', signal });
      return loadComparison(opened, merge, signal, text);
    },
    [newest.id],
  );

  return (
    <div class="stack">
      <Notice tone="warning" action={<Button onClick={onLeave}>{tr(t`Back to my version`)}</Button>}>
        {tr(t`Somebody saved first. Nothing is lost: your changes are combined with theirs below.`)}
      </Notice>
      <Loaded load={load}>
        {(comparison) => (
          <Merge {...{ opened, comparison, details, unmerged, onSaved }} line={line.data} onEdit={onMerged} />
        )}
      </Loaded>
    </div>
  );
}
