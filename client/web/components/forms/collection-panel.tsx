import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import { Problem, type Resource, type Variables } from '../../../core/index.ts';
import type { Named } from '../../../resources.ts';
import { useLoad } from '../../hooks/use-load.ts';
import { t, tr } from '../../language.ts';
import { Button } from '../button.tsx';
import { Checkbox } from '../field.tsx';
import { FilterBox } from '../filters.tsx';
import { Paged, useList } from '../list.tsx';
import { Panel } from '../panel.tsx';
import { EmptyState } from '../states.tsx';
import { orWithdrawn, Purge, Restore } from './withdrawal.tsx';
import './collection-panel.css';

interface CollectionPanelProps<T> {
  title: string;
  owner: Resource<unknown>;
  rel: string;
  filters?: Variables;
  /** The label of the name filter. Leave it out for a short list, which then has no filter. */
  filterLabel?: string;
  /** Shown when the collection is empty. */
  empty: ComponentChildren;
  /** The button that adds to the list. */
  addButton?: (list: Resource, reload: () => void) => ComponentChildren;
  nameOf?: (data: T) => string;
  /** Makes each row a link to the item's own screen. */
  href?: (data: T) => string;
  /** Renders a row's buttons. The item is fetched in full for this, since a summary has no forms. */
  actions?: (resource: Resource<T>, reload: () => void) => ComponentChildren;
  /** Renders a row's content after the name. */
  children?: (data: T) => ComponentChildren;
}

function RowActions<T extends Named>(props: {
  item: Resource<T>;
  actions: CollectionPanelProps<T>['actions'];
  onDone: () => void;
}) {
  const { item, actions, onDone } = props;
  const load = useLoad((signal) => orWithdrawn(item.refresh({ signal })), [item], { keep: true });
  const { value: resource } = load;
  const { name } = item.data;
  return (
    <div class="row collection-item-actions">
      {load.error !== undefined && <Button onClick={load.reload}>{tr(t`Try again`)}</Button>}
      {resource instanceof Problem ? (
        <>
          <Restore {...{ resource, name, onDone }} />
          <Purge {...{ resource, name, onDone }} />
        </>
      ) : (
        resource && actions?.(resource, onDone)
      )}
    </div>
  );
}

/**
 * A panel that lists an API collection, with a name filter, paging, an add button and a checkbox to show
 * withdrawn items.
 */
export function CollectionPanel<T extends Named>(props: CollectionPanelProps<T>) {
  const { title, owner, rel, filters, filterLabel, addButton, href, actions, children } = props;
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
      {list.value && addButton?.(list.value, list.reload)}
    </>
  );
  const empty = q ? (
    <EmptyState icon="search" title={tr(t`Nothing matches`)}>
      {tr(t`Try a shorter part of the name.`)}
    </EmptyState>
  ) : withdrawn ? (
    <EmptyState icon="trash" title={tr(t`Nothing has been withdrawn`)}>
      {tr(t`Untick “Withdrawn” to go back to the list.`)}
    </EmptyState>
  ) : (
    props.empty
  );

  function row(item: Resource<T>) {
    const summary = (
      <div class="row collection-item-summary">
        <strong>
          <bdi>{nameOf(item.data)}</bdi>
        </strong>
        {children?.(item.data)}
      </div>
    );
    if (href && !withdrawn) return <a href={href(item.data)}>{summary}</a>;
    return (
      <div class="collection-item">
        {summary}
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
