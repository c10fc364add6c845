import { useState } from 'preact/hooks';
import { Badge, Button, Dialog, Notice } from '../../../components/index.ts';
import { t, tr } from '../../../language.ts';
import { editAddress, fullName } from '../../../routing/addresses.ts';
import type { Draft } from '../../../storage/drafts.ts';
import type { OpenedDocument } from '../open-document.ts';
import { Reopen } from '../reopen.tsx';
import type { WorkingCopy } from './use-working-copy.ts';

interface NoticesProps {
  opened: OpenedDocument;
  workingCopy: WorkingCopy;
  otherDraft?: Draft;
  onMerge: () => void;
  onReopened: () => void;
}

const linkTo = (href: string, label: string) => (
  <a class="button" href={href}>
    {label}
  </a>
);

/** The notices above the editor: why the line is read-only, or which revision a save will build on. */
export function Notices({ opened, workingCopy, otherDraft, onMerge, onReopened }: NoticesProps) {
  const { line, newest, parent, draft, canSave } = workingCopy;
  const own = opened.lines.find(({ data }) => data.own && !data.final && data.id !== line.data.id)?.data;

  return (
    <>
      {newest.final && (
        <Notice tone="success" action={<Reopen line={line} onDone={onReopened} />}>
          {tr(t`This line is final. It can be edited again once it is reopened.`)}
        </Notice>
      )}
      {line.data.sentBack && !newest.final && (
        <Notice tone="warning">
          {tr(t`${line.data.sentBackBy ?? ''} sent this back.`)}{' '}
          {line.data.reason && <q>{line.data.reason}</q>}
        </Notice>
      )}
      {!canSave && !newest.final && (
        <Notice action={own && linkTo(editAddress(own), tr(t`Edit as ${own.name}`))}>
          {tr(t`You can read the work of ${line.data.name} and comment on it, but not change it.`)}
        </Notice>
      )}
      {!canSave && draft && (
        <Notice tone="warning" action={<Discard workingCopy={workingCopy} />}>
          {tr(t`This shows your unsaved changes. They are kept until the line can be edited again.`)}
        </Notice>
      )}
      {canSave && workingCopy.isStale && (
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
      {!workingCopy.isStale && parent.id !== newest.id && (
        <Notice tone="accent" action={linkTo(editAddress(line.data, newest.id), tr(t`Open the newest`))}>
          {tr(
            canSave
              ? t`You are starting from ${fullName(parent)}. A save adds a revision after ${newest.name}, which stays in the history.`
              : t`This is ${fullName(parent)}, not the newest revision.`,
          )}
        </Notice>
      )}
      {otherDraft && (
        <Notice tone="warning" action={linkTo(editAddress(otherDraft, otherDraft.parent), tr(t`Open them`))}>
          {tr(t`You have unsaved changes to another revision of this line.`)}
        </Notice>
      )}
      {draft && !workingCopy.isStored && (
        <Notice tone="danger">
          {tr(t`This browser has no room to keep your changes. Save before you close or reload the page.`)}
        </Notice>
      )}
    </>
  );
}

/** Says whether there are unsaved changes, and offers to discard them. */
export function DraftStatus({ workingCopy }: { workingCopy: WorkingCopy }) {
  if (!workingCopy.draft) return <span class="muted">{tr(t`No unsaved changes`)}</span>;
  return (
    <>
      <Badge tone="warning">{tr(workingCopy.draft.merged ? t`Unsaved merge` : t`Unsaved changes`)}</Badge>
      <Discard workingCopy={workingCopy} />
    </>
  );
}

function Discard({ workingCopy }: { workingCopy: WorkingCopy }) {
  const [isConfirming, setConfirming] = useState(false);
  const actions = (
    <>
      <Button onClick={() => setConfirming(false)}>{tr(t`Keep them`)}</Button>
      <Button kind="danger" onClick={workingCopy.discard}>
        {tr(t`Discard them`)}
      </Button>
    </>
  );
  return (
    <>
      <Button kind="quiet" onClick={() => setConfirming(true)}>
        {tr(t`Discard`)}
      </Button>
      {isConfirming && (
        <Dialog title={tr(t`Discard your changes?`)} onClose={() => setConfirming(false)} actions={actions}>
          <p>{tr(t`They have not been saved, and cannot be brought back.`)}</p>
        </Dialog>
      )}
    </>
  );
}
