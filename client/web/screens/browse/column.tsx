import type { ComponentChildren } from 'preact';
import type { Resource } from '../../../core/index.ts';
import type { Named } from '../../../resources.ts';
import { useLiveUpdates } from '../../api/live-updates.ts';
import { ColumnValues, EmptyState, type List, Paged, Section } from '../../components/index.ts';
import { t, tr } from '../../language.ts';

interface ColumnProps<T> {
  title: string;
  list: List<T>;
  selected?: Resource<T>;
  filters: ComponentChildren;
  isFiltered: boolean;
  empty: ComponentChildren;
  href: (item: T) => string;
  /** Renders a row's content after the name. */
  children: (item: T) => ComponentChildren;
}

function moveFocus(event: KeyboardEvent & { currentTarget: HTMLElement }) {
  const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
  if (!step) return;
  event.preventDefault();
  const rows = [...event.currentTarget.querySelectorAll('a')];
  rows[rows.findIndex((row) => row === event.target) + step]?.focus();
}

/** One column of the browse screen. The selected item is pinned to the top if it is on another page. */
export function Column<T extends Named>(props: ColumnProps<T>) {
  const { title, list, selected, isFiltered, href, children } = props;
  useLiveUpdates(list.reload);

  const isListed = ({ data }: Resource<T>) => list.items.some((item) => item.data.id === data.id);
  const pinned = selected && !isFiltered && !isListed(selected) ? [selected] : [];
  const noMatch = (
    <EmptyState icon="search" title={tr(t`Nothing matches`)}>
      {tr(t`Change or clear the filter.`)}
    </EmptyState>
  );
  return (
    <Section class="column" title={title} headerExtra={<div class="row">{props.filters}</div>}>
      <Paged list={list} empty={isFiltered ? noMatch : props.empty}>
        {(items) => (
          <ul class="rows" onKeyDown={moveFocus}>
            {[...pinned, ...items].map((item) => (
              <li key={item.data.id}>
                <a href={href(item.data)} aria-current={item.data.id === selected?.data.id || undefined}>
                  <strong>{item.data.name}</strong>
                  {children(item.data)}
                  <ColumnValues item={item} />
                </a>
              </li>
            ))}
          </ul>
        )}
      </Paged>
    </Section>
  );
}
