import type { ComponentChildren } from 'preact';
import type { Resource } from '../../../core/index.ts';
import type { Named } from '../../../resources.ts';
import { t, tr } from '../../language.ts';
import { useLive } from '../../api/live-updates.ts';
import { Empty, type List, Paged, Section } from '../../components/index.ts';

interface ColumnProps<T> {
  title: string;
  list: List<T>;
  chosen?: Resource<T>;
  filters: ComponentChildren;
  isFiltered: boolean;
  empty: ComponentChildren;
  href: (item: T) => string;
  /** What a row shows after the name. */
  children: (item: T) => ComponentChildren;
}

function moveFocus(event: KeyboardEvent & { currentTarget: HTMLElement }) {
  const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
  if (!step) return;
  event.preventDefault();
  const rows = [...event.currentTarget.querySelectorAll('a')];
  rows[rows.findIndex((row) => row === event.target) + step]?.focus();
}

/** One step of the picker. What is chosen stays in sight, even when it is on another page. */
export function Column<T extends Named>(props: ColumnProps<T>) {
  const { title, list, chosen, isFiltered, href, children } = props;
  useLive(list.reload);

  const isListed = ({ data }: Resource<T>) => list.items.some((item) => item.data.id === data.id);
  const pinned = chosen && !isFiltered && !isListed(chosen) ? [chosen] : [];
  const noMatch = (
    <Empty icon="search" title={tr(t`Nothing matches`)}>
      {tr(t`Change or clear the filter.`)}
    </Empty>
  );
  return (
    <Section class="column" title={title} beside={<div class="row">{props.filters}</div>}>
      <Paged list={list} empty={isFiltered ? noMatch : props.empty}>
        {(items) => (
          <ul class="rows" onKeyDown={moveFocus}>
            {[...pinned, ...items].map(({ data }) => (
              <li key={data.id}>
                <a href={href(data)} aria-current={data.id === chosen?.data.id || undefined}>
                  <strong>{data.name}</strong>
                  {children(data)}
                </a>
              </li>
            ))}
          </ul>
        )}
      </Paged>
    </Section>
  );
}
