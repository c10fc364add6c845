import type { ComponentChildren } from 'preact';
import { useCallback, useEffect, useState } from 'preact/hooks';
import { Problem, type Resource } from '../../../../core/index.ts';
import type { Line, Revision } from '../../../../resources.ts';
import { editAddress, fullName } from '../../../routing/addresses.ts';
import { AllComments, FieldComments } from '../comments/comments.tsx';
import { useComments } from '../comments/use-comments.ts';
import type { Opened } from '../open-document.ts';
import { announceSave, type Details, SaveBar } from '../save-bar.tsx';
import { useProblems } from '../use-validation.ts';
import { useSchema } from '../use-schema.ts';
import type { Draft } from '../../../storage/drafts.ts';
import { Editor } from '../../../components/editor/index.ts';
import { t, tr } from '../../../language.ts';
import { Byline, Loaded } from '../../../components/index.ts';
import { go, route } from '../../../routing/router.ts';
import { CatchUp } from './stale-draft-merge.tsx';
import { Notices, Standing } from './notices.tsx';
import { type Start, useWork } from './use-working-copy.ts';

interface DeskProps {
  opened: Opened;
  line: Resource<Line>;
  start: Start;
  kept?: Draft;
  /** Unsaved work in this line that began from another revision. */
  other?: Draft;
  isPinned: boolean;
  roles: ComponentChildren;
  onChange: () => void;
}

/** The editor on one line, with its comments and its way to save. */
export function Desk({ opened, line, start, kept, other, isPinned, roles, onChange }: DeskProps) {
  const work = useWork(opened, line, start, kept, isPinned);
  const { parent, newest, text } = work;
  const guidance = useSchema(work.line);
  const errors = useProblems(work.line, text, parent.id);
  const comments = useComments(opened);
  const [reveal, setReveal] = useState<{ pointer: string }>();
  const [isUnfinished, setUnfinished] = useState(false);
  /** While the work is being merged with a newer save: what had been entered in the save dialog. */
  const [merging, setMerging] = useState<Details>();

  const field = route.value.query.get('field');
  useEffect(() => {
    if (field) setReveal({ pointer: field });
  }, [field]);
  const slot = useCallback((pointer: string) => <FieldComments {...{ comments, pointer }} />, [comments]);

  /** The line has moved on by this user's doing, and the address goes with it. */
  function moveOn() {
    setMerging(undefined);
    onChange();
    if (isPinned) go(editAddress(line.data), { replace: true });
  }

  function onMerged(merged: string) {
    work.rebase(merged);
    moveOn();
  }

  function onSaved(revision: Resource<Revision>) {
    work.finish(revision);
    announceSave(revision);
    moveOn();
  }

  async function save(details: Details) {
    try {
      onSaved(await work.submit(details));
    } catch (error) {
      if (!(error instanceof Problem && error.status === 409)) throw error;
      onChange();
      if (!error.has('merge')) throw error;
      setMerging(details);
    }
  }

  if (merging && work.canSave)
    return (
      <CatchUp
        {...{ opened, work, onSaved, onMerged }}
        details={merging}
        onLeave={() => setMerging(undefined)}
      />
    );

  return (
    <div class="with-aside">
      <div class="stack">
        <div class="row desk-head">
          {roles}
          <strong>{parent.role === line.data.name ? parent.name : fullName(parent)}</strong>
          <Byline author={parent.author} at={parent.created} />
          {parent.message && <q class="hint">{parent.message}</q>}
        </div>
        <Notices
          {...{ opened, work, other }}
          onReopened={moveOn}
          onMerge={() => setMerging({ message: '', final: false })}
        />
        <Loaded load={guidance}>
          {(schema) => (
            <Editor
              {...{ ...schema, text, errors, slot, reveal }}
              readOnly={!work.canSave}
              onChange={work.write}
              onUnfinished={setUnfinished}
            />
          )}
        </Loaded>
        {work.canSave && (
          <SaveBar
            role={line.data.name}
            number={newest.number + 1}
            before={parent}
            text={text}
            faults={errors}
            obstacle={
              isUnfinished ? tr(t`A field holds an unfinished value. Complete it, or clear it.`) : undefined
            }
            onSave={save}
          >
            <Standing work={work} />
          </SaveBar>
        )}
      </div>
      <AllComments comments={comments} onVisit={(pointer) => setReveal({ pointer })} />
    </div>
  );
}
