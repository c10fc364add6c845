import type { Resource } from '../../../core/index.ts';
import type { Line, Schema } from '../../../resources.ts';
import { useApi } from '../../api/client.ts';
import { useLiveUpdates } from '../../api/live-updates.ts';
import { useAcceptAll } from '../../components/accept-all.tsx';
import {
  Badge,
  Button,
  Byline,
  ChoiceFilter,
  ColumnValues,
  EmptyState,
  Notice,
  Paged,
  queryParam,
  Section,
  StatusBadge,
  statusOf,
  useList,
} from '../../components/index.ts';
import { formatCount } from '../../components/stats.tsx';
import { t, tr } from '../../language.ts';
import { editAddress, reviewAddress } from '../../routing/addresses.ts';
import { address } from '../../routing/router.ts';
import { Row } from './row.tsx';

function Conflicts({ count }: { count: number }) {
  if (count === 0) return <Badge tone="success">{tr(t`No conflicts`)}</Badge>;
  return <Badge tone="danger">{tr(count === 1 ? t`1 conflict` : t`${count} conflicts`)}</Badge>;
}

function WorkRow({ item }: { item: Resource<Line> }) {
  const line = item.data;
  const { decider, conflicts, sentBack, reason, claim } = line;
  return (
    <Row documentPath={line} href={decider ? reviewAddress(line) : editAddress(line)}>
      <span class="row work-badges">
        {claim && !claim.own && <Badge icon="user">{tr(t`Held by ${claim.user}`)}</Badge>}
        {conflicts !== undefined && <Conflicts count={conflicts} />}
        {sentBack ? (
          <Badge tone="warning" icon="undo">
            {tr(t`Sent back`)}
          </Badge>
        ) : (
          <StatusBadge status={decider ? 'ready-for-review' : statusOf(line)} />
        )}
      </span>
      <ColumnValues item={item} />
      {reason && <q class="hint">{reason}</q>}
      {line.number > 0 && <Byline author={line.author} at={line.updated} />}
    </Row>
  );
}

/** The lines that wait for the user, and the ways to get through them. */
export function Waiting({ schemas }: { schemas: readonly Schema[] }) {
  const { root } = useApi();
  const schema = queryParam('schema');
  const list = useList<Line>(root, 'work', { schema });
  useLiveUpdates(list.reload);
  const acceptAll = useAcceptAll();
  const count = Number(list.value?.data.count ?? 0);
  const agreed = new Set(list.items.flatMap(({ data }) => (data.conflicts === 0 ? data.schema : [])));

  const names = [...new Set([...schemas.map(({ name }) => name), schema])].filter(Boolean);
  const choices = [['', tr(t`All schemas`)] as const, ...names.map((name) => [name, name] as const)];
  const tools = (
    <div class="row waiting-tools">
      {count > 0 && <Badge tone="accent">{formatCount(count)}</Badge>}
      {(names.length > 1 || schema) && <ChoiceFilter name="schema" label={tr(t`Schema`)} choices={choices} />}
      {count > 0 && (
        <a class="button primary" href={address(['work'], { schema })}>
          {tr(t`Start working`)}
        </a>
      )}
    </div>
  );
  const browse = (
    <a class="button" href={address(['browse'])}>
      {tr(t`Browse the documents`)}
    </a>
  );
  const empty = (
    <EmptyState icon="check" title={tr(t`Nothing is waiting for you`)} action={browse}>
      {tr(t`Documents appear here when you have a role on them and it is your turn.`)}
    </EmptyState>
  );
  const acceptButton = (name: string) => (
    <Button
      aria-haspopup="dialog"
      onClick={() => acceptAll.open({ name, schema: root.follow('schemas').find(name) })}
    >
      {tr(t`Accept all…`)}
    </Button>
  );
  return (
    <>
      {[...agreed].map((name) => (
        <Notice key={name} tone="success" action={acceptButton(name)}>
          {tr(t`Some documents in ${name} have no conflict.`)}
        </Notice>
      ))}
      {acceptAll.dialog}
      <Section title={tr(t`Waiting for you`)} headerExtra={tools}>
        <Paged list={list} empty={empty}>
          {(lines) => (
            <ul class="rows">
              {lines.map((item) => (
                <WorkRow key={item.data.id} item={item} />
              ))}
            </ul>
          )}
        </Paged>
      </Section>
    </>
  );
}
