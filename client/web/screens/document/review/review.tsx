import { useContext } from 'preact/hooks';
import type { Resource } from '../../../../core/index.ts';
import type { Line } from '../../../../resources.ts';
import { useApi } from '../../../api/client.ts';
import {
  Byline,
  EmptyState,
  Loaded,
  Notice,
  Section,
  StatusBadge,
  statusOf,
} from '../../../components/index.ts';
import { useLoad } from '../../../hooks/use-load.ts';
import { t, tr } from '../../../language.ts';
import { editAddress, preferring } from '../../../routing/addresses.ts';
import { address, navigate } from '../../../routing/router.ts';
import { draftsOf, saveDraft } from '../../../storage/drafts.ts';
import { AllComments } from '../comments/comments.tsx';
import { useComments } from '../comments/use-comments.ts';
import { FinishContext, useAfterSave } from '../finishing.ts';
import type { OpenedDocument } from '../open-document.ts';
import { Reopen } from '../reopen.tsx';
import { type Comparison, loadComparison } from './comparison.ts';
import { Merge } from './lazy-merge.ts';
import './review.css';

interface ReviewProps {
  opened: OpenedDocument;
  onChange: () => void;
}

export async function loadReview(opened: OpenedDocument, signal: AbortSignal) {
  const lines = await Promise.all(opened.lines.map((line) => line.refresh({ signal })));
  const decider = lines.find(({ data }) => data.decider);
  const editors = lines.filter((line) => line !== decider);
  const hasWork = decider?.form() && editors.some(({ data }) => data.number > 0);
  const merge = hasWork ? await decider?.follow('merge').get({ signal }) : undefined;
  return { decider, editors, comparison: merge && (await loadComparison(opened, merge, signal)) };
}

type LoadedReview = Awaited<ReturnType<typeof loadReview>>;

/** A document's Review tab, where the decider merges the editors' work into the final. */
export function Review({ opened, onChange }: ReviewProps) {
  const heads = opened.lines.map(({ data }) => `${data.id} ${data.number}`).join();
  const load = useLoad((signal) => loadReview(opened, signal), [heads], { keep: true });
  return <Loaded load={load}>{(review) => <ReviewView {...{ opened, review, onChange }} />}</Loaded>;
}

export function ReviewView({ opened, review, onChange }: ReviewProps & { review: LoadedReview }) {
  const { decider, editors, comparison } = review;
  const comments = useComments(opened);
  return (
    <div class="with-aside">
      {decider && comparison ? (
        <DeciderMerge line={decider.data} {...{ opened, comparison, onChange }} />
      ) : (
        <NothingToDecide line={decider} onChange={onChange} />
      )}
      <div class="stack">
        <Editors lines={editors} onChange={onChange} />
        <AllComments
          comments={comments}
          onGoToField={(pointer) =>
            navigate(preferring('edit', editAddress(opened.documentPath, undefined, pointer)))
          }
        />
      </div>
    </div>
  );
}

function DeciderMerge({
  opened,
  line,
  comparison,
  onChange,
}: ReviewProps & { line: Line; comparison: Comparison }) {
  const user = useApi().me.data.id;
  const isQueued = useContext(FinishContext) !== undefined;
  const afterSave = useAfterSave();
  const { sides, newest } = comparison;
  const [draft] = draftsOf(user, line.id);

  function edit(text: string) {
    const merged = sides.flatMap(({ revision }) => (revision && revision !== newest.id ? revision : []));
    const { schema, document, role, id } = line;
    const edited = new Date().toISOString();
    saveDraft(user, {
      schema,
      document,
      role,
      line: id,
      parent: newest.id,
      head: newest.id,
      merged,
      text,
      edited,
    });
    // The queue shows the editor in place, once it finds the draft.
    if (isQueued) onChange();
    else navigate(editAddress(line));
  }

  const resume = (
    <a class="button" href={editAddress(line)}>
      {tr(t`Open them`)}
    </a>
  );
  return (
    <div class="stack">
      {draft && (
        <Notice tone="warning" action={resume}>
          {tr(t`You have unsaved changes in the editor, which are not part of this merge.`)}
        </Notice>
      )}
      <Merge
        {...{ opened, comparison, line }}
        details={{ message: '', final: true }}
        onEdit={draft ? undefined : edit}
        onSaved={(revision) => {
          onChange();
          afterSave(revision);
        }}
      />
    </div>
  );
}

function NothingToDecide({ line, onChange }: { line?: Resource<Line>; onChange: () => void }) {
  const next = (
    <a class="button primary" href={address([])}>
      {tr(t`Go to my work`)}
    </a>
  );
  if (line?.data.final) {
    const actions = (
      <>
        {next}
        <a class="button" href={editAddress(line.data)}>
          {tr(t`See the final`)}
        </a>
        <Reopen line={line} onDone={onChange} />
      </>
    );
    return (
      <div class="panel">
        <EmptyState icon="check" title={tr(t`This document is final`)} action={actions}>
          <Byline author={line.data.author} at={line.data.updated} />
        </EmptyState>
      </div>
    );
  }
  return (
    <div class="panel">
      <EmptyState icon="merge" title={tr(t`Nothing for you to review`)} action={next}>
        {tr(
          line?.form()
            ? t`No editor has saved yet. Their work appears here as soon as they do.`
            : t`Only the role that decides on this document can merge the editors' work.`,
        )}
      </EmptyState>
    </div>
  );
}

function Editors({ lines, onChange }: { lines: Resource<Line>[]; onChange: () => void }) {
  return (
    <Section title={tr(t`Editors`)}>
      {lines.map((line) => (
        <div key={line.data.id} class="editor-line" role="group" aria-label={line.data.name}>
          <div class="row">
            <a href={editAddress(line.data)}>{line.data.name}</a>
            <StatusBadge status={statusOf(line.data)} />
          </div>
          {line.data.number > 0 && <Byline author={line.data.author} at={line.data.updated} />}
          <Reopen line={line} onDone={onChange} />
        </div>
      ))}
    </Section>
  );
}
