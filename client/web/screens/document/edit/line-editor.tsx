import type { ComponentChildren } from 'preact';
import { useCallback, useContext, useEffect, useState } from 'preact/hooks';
import { Problem, type Resource } from '../../../../core/index.ts';
import type { Line, Revision } from '../../../../resources.ts';
import { Editor } from '../../../components/editor/index.ts';
import { Byline } from '../../../components/index.ts';
import { t, tr } from '../../../language.ts';
import { editAddress, fullName, reviewAddress } from '../../../routing/addresses.ts';
import { navigate } from '../../../routing/router.ts';
import { type Draft, draftsOf } from '../../../storage/drafts.ts';
import { AllComments, FieldComments } from '../comments/comments.tsx';
import { useComments } from '../comments/use-comments.ts';
import { FinishContext, useAfterSave } from '../finishing.ts';
import type { OpenedDocument } from '../open-document.ts';
import { SaveBar, type SaveDetails } from '../save-bar.tsx';
import { useUnmerged } from '../unmerged.ts';
import { type EditorSchema, loadEditorSchema, useSchema } from '../use-schema.ts';
import { useValidation } from '../use-validation.ts';
import { DraftStatus, Notices } from './notices.tsx';
import { StaleDraftMerge } from './stale-draft-merge.tsx';
import { type EditBase, loadEditBase, useWorkingCopy } from './use-working-copy.ts';

export interface LoadedLine {
  base: EditBase;
  editorSchema: EditorSchema;
  storedDraft?: Draft;
  /** A draft in the same line that is based on another revision. */
  otherDraft?: Draft;
}

/** Loads the revision to edit, its schema and the user's stored drafts. */
export async function loadLine(
  opened: OpenedDocument,
  line: Resource<Line>,
  user: string,
  revision: string | undefined,
  signal: AbortSignal,
): Promise<LoadedLine> {
  const drafts = draftsOf(user, line.data.id);
  const base = await loadEditBase(opened, line, revision ?? drafts[0]?.parent, signal);
  const storedDraft = drafts.find(({ parent }) => parent === base.parent.id);
  const otherDraft = drafts.find((draft) => draft !== storedDraft);
  return { base, storedDraft, otherDraft, editorSchema: await loadEditorSchema(base.line, signal) };
}

interface LineEditorProps {
  opened: OpenedDocument;
  line: Resource<Line>;
  loaded: LoadedLine;
  /** The pointer of a field to focus. */
  field?: string;
  /** Whether the address names a revision. If so, the editor stays on it when newer ones are saved. */
  isPinned: boolean;
  roleSelect: ComponentChildren;
  onChange: () => void;
}

/** The editor for one line, with its notices, comments and save bar. */
export function LineEditor({ opened, line, loaded, field, isPinned, roleSelect, onChange }: LineEditorProps) {
  const { base, storedDraft, otherDraft } = loaded;
  const afterSave = useAfterSave();
  const workingCopy = useWorkingCopy(opened, line, base, storedDraft, isPinned);
  const { parent, newest, text } = workingCopy;
  const editorSchema = useSchema(workingCopy.line, loaded.editorSchema);
  // In the queue nearly every line starts without its label, which is no news until the editor has had a turn.
  const isUntouched = useContext(FinishContext) !== undefined && !workingCopy.draft;
  const errors = useValidation(workingCopy.line, isUntouched ? undefined : text, parent.id);
  const comments = useComments(opened);
  const unmerged = useUnmerged(opened, line, [parent.id, ...(workingCopy.draft?.merged ?? [])]);
  const [reveal, setReveal] = useState(field ? { pointer: field } : undefined);
  const [hasPendingInput, setHasPendingInput] = useState(false);
  /** Set while the draft is being merged with a newer revision. Holds what was entered in the save dialog. */
  const [merging, setMerging] = useState<SaveDetails>();

  useEffect(() => {
    if (field) setReveal((old) => (old?.pointer === field ? old : { pointer: field }));
  }, [field]);
  const slot = useCallback((pointer: string) => <FieldComments {...{ comments, pointer }} />, [comments]);

  /** After the user saves, merges or reopens: reloads the document, and drops any revision from the address. */
  function showNewest() {
    setMerging(undefined);
    onChange();
    if (isPinned) navigate(editAddress(line.data), { replace: true });
  }

  function onMerged(merged: string) {
    workingCopy.rebase(merged);
    showNewest();
  }

  function onSaved(revision: Resource<Revision>) {
    workingCopy.finish(revision);
    showNewest();
    afterSave(revision);
  }

  async function save(details: SaveDetails) {
    try {
      onSaved(await workingCopy.submit(details));
    } catch (error) {
      if (!(error instanceof Problem && error.status === 409)) throw error;
      onChange();
      if (!error.has('merge')) throw error;
      setMerging(details);
    }
  }

  if (merging && workingCopy.canSave)
    return (
      <StaleDraftMerge
        {...{ opened, workingCopy, unmerged, onSaved, onMerged }}
        details={merging}
        onLeave={() => setMerging(undefined)}
      />
    );

  return (
    <div class="with-aside">
      <div class="stack">
        <div class="row line-editor-head">
          {roleSelect}
          <strong>{parent.role === line.data.name ? parent.name : fullName(parent)}</strong>
          <Byline author={parent.author} at={parent.created} />
          {parent.message && <q class="hint">{parent.message}</q>}
        </div>
        <Notices
          {...{ opened, workingCopy, otherDraft }}
          onReopened={showNewest}
          onMerge={() => setMerging({ message: '', final: false })}
        />
        <Editor
          {...{ ...editorSchema, text, errors, slot, reveal }}
          original={parent.text}
          readOnly={!workingCopy.canSave}
          onChange={workingCopy.write}
          onPendingInput={setHasPendingInput}
        />
        {workingCopy.canSave && (
          <SaveBar
            role={line.data.name}
            number={newest.number + 1}
            before={parent}
            text={text}
            errors={errors}
            allowsErrors={opened.schema.validation === 'finals'}
            unmerged={unmerged}
            reviewHref={reviewAddress(opened.documentPath)}
            blockedReason={
              hasPendingInput
                ? tr(t`A field holds an unfinished value. Complete it, or clear it.`)
                : undefined
            }
            onSave={save}
          >
            <DraftStatus workingCopy={workingCopy} />
          </SaveBar>
        )}
      </div>
      <AllComments comments={comments} onGoToField={(pointer) => setReveal({ pointer })} />
    </div>
  );
}
