import type { ComponentChildren } from 'preact';
import { useMemo } from 'preact/hooks';
import { parse } from '../../../../json/parse.ts';
import type { Resource } from '../../../core/index.ts';
import type { Line } from '../../../resources.ts';
import { useApi } from '../../api/client.ts';
import { useLiveUpdates } from '../../api/live-updates.ts';
import { useSchemaRegistry } from '../../components/editor/schema/use-registry.ts';
import { Badge, Button, Loaded, Notice, Page } from '../../components/index.ts';
import { useAsyncAction } from '../../hooks/use-action.ts';
import { useLoad } from '../../hooks/use-load.ts';
import { t, tr } from '../../language.ts';
import { historyAddress } from '../../routing/addresses.ts';
import { address } from '../../routing/router.ts';
import { draftsOf } from '../../storage/drafts.ts';
import { useKeysWait } from '../document/early-keys.ts';
import { LineEditor, type LoadedLine, loadLine } from '../document/edit/line-editor.tsx';
import { FinishContext } from '../document/finishing.ts';
import { type OpenedDocument, openDocumentOf } from '../document/open-document.ts';
import { loadReview, ReviewView } from '../document/review/review.tsx';
import { firstField } from './first-field.ts';
import type { Claim, Queue } from './queue.ts';
import { useRenewal } from './use-renewal.ts';

/** Loads all that a claimed line's screen needs. The decider gets the review, unless they took it into the editor. */
async function loadClaimed(claim: Claim, user: string, signal: AbortSignal) {
  const opened = await openDocumentOf(claim, signal);
  const line: Resource<Line> = opened.lines.find(({ data }) => data.id === claim.data.id) ?? claim;
  const { status } = opened.document.data;
  const { decider, final, id } = line.data;
  const isWaiting = decider ? status === 'ready-for-review' : !final && status !== 'final';
  return decider && draftsOf(user, id).length === 0
    ? { opened, line, isWaiting, review: await loadReview(opened, signal) }
    : { opened, line, isWaiting, loaded: await loadLine(opened, line, user, undefined, signal) };
}

interface QueuedEditorProps {
  opened: OpenedDocument;
  line: Resource<Line>;
  loaded: LoadedLine;
  onChange: () => void;
}

function QueuedEditor(props: QueuedEditorProps) {
  const { base, editorSchema } = props.loaded;
  const registry = useSchemaRegistry(editorSchema.schema, editorSchema.loadSchema);
  const field = useMemo(() => firstField(registry, parse(base.parent.text), base.line.data.errors), []);
  return (
    <LineEditor
      {...props}
      field={field}
      isPinned={false}
      roleSelect={<Badge>{props.line.data.name}</Badge>}
    />
  );
}

interface ClaimedLineProps {
  queue: Queue;
  claim: Claim;
  /** A line that is not the current one is only loaded and kept up to date. */
  isCurrent: boolean;
  /** Shown beside the heading. */
  badges: ComponentChildren;
}

/** One line from the queue, in the editor or in the review. */
export function ClaimedLine({ queue, claim, isCurrent, badges }: ClaimedLineProps) {
  const user = useApi().me.data.id;
  const { schema, document } = claim.data;
  const load = useLoad((signal) => loadClaimed(claim, user, signal), [claim]);
  useLiveUpdates(load.reload, { schema, document });
  const isLost = useRenewal(claim);
  const isWaiting = load.value?.isWaiting ?? true;
  const leave = useAsyncAction(() => (isWaiting && !isLost ? queue.skip(claim) : queue.pass(claim)));
  useKeysWait(isCurrent && (leave.isBusy || (load.isLoading && !load.value)));
  if (!isCurrent) return null;

  const next = (label: string) => (
    <Button busy={leave.isBusy} onClick={() => leave.run()}>
      {label}
    </Button>
  );
  const actions = (
    <>
      <a class="button quiet" href={historyAddress(claim.data)} target="_blank">
        {tr(t`History`)}
      </a>
      {next(tr(t`Skip`))}
      <a class="button" href={address([])}>
        {tr(t`Hand back and stop`)}
      </a>
    </>
  );
  const breadcrumbs = [
    { name: tr(t`My work`), href: address([]) },
    { name: schema, href: address([], { schema }) },
  ];
  return (
    <Page title={document} {...{ breadcrumbs, badges, actions }}>
      {(isLost || !isWaiting) && (
        <Notice tone="warning" action={next(tr(t`Go to the next`))}>
          {tr(
            isWaiting
              ? t`Your claim lapsed, and somebody else is working on this now.`
              : t`This no longer waits for you.`,
          )}
        </Notice>
      )}
      <FinishContext.Provider value={() => queue.finish(claim)}>
        <Loaded load={load}>
          {({ opened, line, review, loaded }) =>
            review ? (
              <ReviewView {...{ opened, review }} onChange={load.reload} />
            ) : (
              <QueuedEditor {...{ opened, line, loaded }} onChange={load.reload} />
            )
          }
        </Loaded>
      </FinishContext.Provider>
    </Page>
  );
}
