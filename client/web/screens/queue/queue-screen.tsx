import { useEffect, useMemo } from 'preact/hooks';
import type { Resource } from '../../../core/index.ts';
import { useApi } from '../../api/client.ts';
import { useLiveUpdates } from '../../api/live-updates.ts';
import { Badge, Button, EmptyState, Loaded, Page, queryParam } from '../../components/index.ts';
import { formatCount } from '../../components/stats.tsx';
import { type Load, useLoad } from '../../hooks/use-load.ts';
import { t, tr } from '../../language.ts';
import { editAddress, preferring } from '../../routing/addresses.ts';
import { address } from '../../routing/router.ts';
import { useEarlyKeyGuard, useKeysWait } from '../document/early-keys.ts';
import { ClaimedLine } from './claimed-line.tsx';
import { Queue } from './queue.ts';

type Work = Resource<{ count: number }>;

function useQueue(work: Work): Queue {
  const queue = useMemo(() => new Queue(work), []);
  useEffect(() => {
    const onHide = () => queue.handBackUnseen();
    queue.fill();
    addEventListener('pagehide', onHide);
    return () => {
      removeEventListener('pagehide', onHide);
      queue.close();
    };
  }, []);
  return queue;
}

/** How many lines were finished, with a way back to the last one in case of a slip. */
function Finished({ queue }: { queue: Queue }) {
  const { count, last } = queue.finished.value;
  if (!last) return null;
  return (
    <>
      <Badge tone="success" icon="check">
        {tr(t`Finished: ${formatCount(count)}`)}
      </Badge>
      <a class="hint" href={preferring('edit', editAddress(last))}>
        {tr(t`Back to ${last.document}`)}
      </a>
    </>
  );
}

function EndOfQueue({ queue, reload }: { queue: Queue; reload: () => void }) {
  const rest = useLoad((signal) => queue.work.refresh({ signal }) as Promise<Work>, []);
  const actions = (
    <>
      <a class="button primary" href={address([])}>
        {tr(t`Go to my work`)}
      </a>
      <Button onClick={reload}>{tr(t`Look again`)}</Button>
    </>
  );
  return (
    <div class="panel">
      <EmptyState icon="check" title={tr(t`You have reached the end of the queue`)} action={actions}>
        {Boolean(rest.value?.data.count) && tr(t`What still waits is held by others, or you skipped it.`)}
      </EmptyState>
    </div>
  );
}

function QueueView({ work }: { work: Work }) {
  const queue = useQueue(work);
  const claims = queue.claims.value;
  const current = claims[0];
  useEarlyKeyGuard();
  useKeysWait(!current && queue.isClaiming.value);
  // Not an effect, which would run after the new line has scrolled to its first field.
  useMemo(() => scrollTo(0, 0), [current]);
  const badges = (
    <>
      {current && <Badge>{tr(t`Waiting: ${formatCount(work.data.count)}`)}</Badge>}
      <Finished queue={queue} />
    </>
  );
  if (current) {
    return (
      <>
        {claims.map((claim) => (
          <ClaimedLine key={claim.data.id} isCurrent={claim === current} {...{ queue, claim, badges }} />
        ))}
      </>
    );
  }

  const [isLoading, error] = [queue.isClaiming.value, queue.error.value];
  const end: Load<true> = {
    value: isLoading || error !== undefined ? undefined : true,
    isLoading,
    error,
    reload: () => queue.fill(),
  };
  return (
    <Page title={tr(t`The queue`)} badges={badges}>
      <Loaded load={end}>{() => <EndOfQueue queue={queue} reload={end.reload} />}</Loaded>
    </Page>
  );
}

/** Takes the user through the lines that wait for them, one after another. */
export function QueueScreen() {
  const { root } = useApi();
  const schema = queryParam('schema') || undefined;
  const load = useLoad(
    (signal) => root.follow<Work['data']>('work', { query: { schema, limit: 1 } }).get({ signal }),
    [schema],
  );
  useLiveUpdates(load.reload, { schema });
  return <Loaded load={load}>{(work) => <QueueView key={schema} work={work} />}</Loaded>;
}
