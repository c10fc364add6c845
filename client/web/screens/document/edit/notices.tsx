import { useState } from 'preact/hooks';
import { editAddress, fullName } from '../../../routing/addresses.ts';
import type { Opened } from '../open-document.ts';
import { Reopen } from '../reopen.tsx';
import type { Draft } from '../../../storage/drafts.ts';
import { t, tr } from '../../../language.ts';
import { Badge, Button, Dialog, Notice } from '../../../components/index.ts';
import type { Work } from './use-working-copy.ts';

interface NoticesProps {
  opened: Opened;
  work: Work;
  other?: Draft;
  onMerge: () => void;
  onReopened: () => void;
}

const linkTo = (href: string, words: string) => (
  <a class="button" href={href}>
    {words}
  </a>
);

/** What somebody should know before they type: why they cannot, or what their save will build on. */
export function Notices({ opened, work, other, onMerge, onReopened }: NoticesProps) {
  const { line, newest, parent, draft, canSave } = work;
  const own = opened.lines.find(({ data }) => data.own && !data.final && data.id !== line.data.id)?.data;

  return (
    <>
      {newest.final && (
        <Notice tone="success" action={<Reopen line={line} onDone={onReopened} />}>
          {tr(t`This line is final. It can be edited again once it is reopened.`)}
        </Notice>
      )}
      {!canSave && !newest.final && (
        <Notice action={own && linkTo(editAddress(own), tr(t`Edit as ${own.name}`))}>
          {tr(t`You can read the work of ${line.data.name} and comment on it, but not change it.`)}
        </Notice>
      )}
      {!canSave && draft && (
        <Notice tone="warning" action={<Discard work={work} />}>
          {tr(t`This shows your unsaved changes. They are kept until the line can be edited again.`)}
        </Notice>
      )}
      {canSave && work.isStale && (
        <Notice
          tone="warning"
          action={
            <Button icon="merge" onClick={onMerge}>
              {tr(t`Merge now`)}
            </Button>
          }
        >
          {tr(t`${newest.author ?? ''} saved ${newest.name} while you were editing. Your changes are safe.`)}
        </Notice>
      )}
      {!work.isStale && parent.id !== newest.id && (
        <Notice tone="accent" action={linkTo(editAddress(line.data, newest.id), tr(t`Open the newest`))}>
          {tr(
            canSave
              ? t`You are starting from ${fullName(parent)}. A save adds a revision after ${newest.name}, which stays in the history.`
              : t`This is ${fullName(parent)}, not the newest revision.`,
          )}
        </Notice>
      )}
      {other && (
        <Notice tone="warning" action={linkTo(editAddress(other, other.parent), tr(t`Open them`))}>
          {tr(t`You have unsaved changes to another revision of this line.`)}
        </Notice>
      )}
      {draft && !work.isKept && (
        <Notice tone="danger">
          {tr(t`This browser has no room to keep your changes. Save before you close or reload the page.`)}
        </Notice>
      )}
    </>
  );
}

/** Whether there is anything to save. */
export function Standing({ work }: { work: Work }) {
  if (!work.draft) return <span class="muted">{tr(t`No unsaved changes`)}</span>;
  return (
    <>
      <Badge tone="warning">{tr(work.draft.merged ? t`Unsaved merge` : t`Unsaved changes`)}</Badge>
      <Discard work={work} />
    </>
  );
}

function Discard({ work }: { work: Work }) {
  const [isAsking, setAsking] = useState(false);
  const actions = (
    <>
      <Button onClick={() => setAsking(false)}>{tr(t`Keep them`)}</Button>
      <Button kind="danger" onClick={work.discard}>
        {tr(t`Discard them`)}
      </Button>
    </>
  );
  return (
    <>
      <Button kind="quiet" onClick={() => setAsking(true)}>
        {tr(t`Discard`)}
      </Button>
      {isAsking && (
        <Dialog title={tr(t`Discard your changes?`)} onClose={() => setAsking(false)} actions={actions}>
          <p>{tr(t`They have not been saved, and cannot be brought back.`)}</p>
        </Dialog>
      )}
    </>
  );
}
