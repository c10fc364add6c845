import type { Resource } from '../../../../core/index.ts';
import type { Revision } from '../../../../resources.ts';
import type { Opened } from '../open-document.ts';
import type { Details } from '../save-bar.tsx';
import { t, tr } from '../../../language.ts';
import { Button, Loaded, Notice } from '../../../components/index.ts';
import { useLoad } from '../../../hooks/use-load.ts';
import { loadComparison } from '../review/comparison.ts';
import { Merge } from '../review/merge.tsx';
import type { Work } from './use-working-copy.ts';

interface CatchUpProps {
  opened: Opened;
  work: Work;
  details: Details;
  onSaved: (revision: Resource<Revision>) => void;
  onMerged: (text: string) => void;
  onLeave: () => void;
}

/** Merges unsaved work with what somebody else saved first. The draft stays as it is until this is settled. */
export function CatchUp({ opened, work, details, onSaved, onMerged, onLeave }: CatchUpProps) {
  const { line, newest, parent, text, draft } = work;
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
        {(comparison) => <Merge {...{ comparison, details, onSaved }} line={line.data} onEdit={onMerged} />}
      </Loaded>
    </div>
  );
}
