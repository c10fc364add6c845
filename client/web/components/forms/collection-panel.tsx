import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import { Problem, type Resource, type Variables } from '../../../core/index.ts';
import type { Named } from '../../../resources.ts';
import { t, tr } from '../../language.ts';
import { FilterBox } from '../filters.tsx';
import { Paged, useList } from '../list.tsx';
import { useLoad } from '../../hooks/use-load.ts';
import { Button } from '../button.tsx';
import { Checkbox } from '../field.tsx';
import { Empty } from '../states.tsx';
import { Panel } from '../panel.tsx';
import { orWithdrawn, Purge, Restore } from './withdrawal.tsx';

interface ThingsProps<T> {
  title: string;
  owner: Resource<unknown>;
  rel: string;
  filters?: Variables;
  /** The label of the box that filters by name. A short list needs none. */
  filterLabel?: string;
  /** What to say while the list has nothing in it. */
  empty: ComponentChildren;
  /** The button that adds to the list. */
  adder?: (list: Resource, reload: () => void) => ComponentChildren;
  nameOf?: (data: T) => string;
  /** Makes each row a link to the thing's own screen. */
  href?: (data: T) => string;
  /** Buttons for a row. They get the whole resource, since a summary has no forms. */
  actions?: (thing: Resource<T>, reload: () => void) => ComponentChildren;
  /** What a row says after the name. */
  children?: (data: T) => ComponentChildren;
}

function RowActions<T extends Named>(props: {
  item: Resource<T>;
  actions: ThingsProps<T>['actions'];
  onDone: () => void;
}) {
  const { item, actions, onDone } = props;
  const load = useLoad((signal) => orWithdrawn(item.refresh({ signal })), [item], { keep: true });
  const { value: thing } = load;
  const { name } = item.data;
  return (
    <div class="row thing-actions">
      {load.error !== undefined && <Button onClick={load.reload}>{tr(t`Try again`)}</Button>}
      {thing instanceof Problem ? (
        <>
          <Restore {...{ thing, name, onDone }} />
          <Purge {...{ thing, name, onDone }} />
        </>
      ) : (
        thing && actions?.(thing, onDone)
      )}
    </div>
  );
}

/** A collection as a panel: filtered, paged, added to, and with what was withdrawn from it a tick away. */
export function Things<T extends Named>(props: ThingsProps<T>) {
  const { title, owner, rel, filters, filterLabel, adder, href, actions, children } = props;
  const { nameOf = ({ name }: { name: string }) => name } = props;
  const [q, setQ] = useState('');
  const [withdrawn, setWithdrawn] = useState(false);
  const list = useList<T>(owner, rel, { ...filters, q, withdrawn: withdrawn ? 'true' : undefined });

  const tools = (
    <>
      {filterLabel && <FilterBox label={filterLabel} value={q} onChange={setQ} />}
      {list.value?.link('search')?.variables.includes('withdrawn') && (
        <Checkbox label={tr(t`Withdrawn`)} checked={withdrawn} onChange={setWithdrawn} />
      )}
      {list.value && adder?.(list.value, list.reload)}
    </>
  );
  const empty = q ? (
    <Empty icon="search" title={tr(t`Nothing matches`)}>
      {tr(t`Try a shorter part of the name.`)}
    </Empty>
  ) : withdrawn ? (
    <Empty icon="trash" title={tr(t`Nothing has been withdrawn`)}>
      {tr(t`Untick “Withdrawn” to go back to the list.`)}
    </Empty>
  ) : (
    props.empty
  );

  function row(item: Resource<T>) {
    const facts = (
      <div class="row thing-facts">
        <strong>
          <bdi>{nameOf(item.data)}</bdi>
        </strong>
        {children?.(item.data)}
      </div>
    );
    if (href && !withdrawn) return <a href={href(item.data)}>{facts}</a>;
    return (
      <div class="thing">
        {facts}
        {(withdrawn || actions) && <RowActions {...{ item, actions }} onDone={list.reload} />}
      </div>
    );
  }

  return (
    <Panel title={title} tools={tools}>
      <Paged list={list} empty={empty}>
        {(items) => (
          <ul class="rows">
            {items.map((item) => (
              <li key={item.url}>{row(item)}</li>
            ))}
          </ul>
        )}
      </Paged>
    </Panel>
  );
}
