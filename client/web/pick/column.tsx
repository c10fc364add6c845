import type { ComponentChildren } from 'preact';
import { useId } from 'preact/hooks';
import type { Resource } from '../../core/index.ts';
import { t, tr } from '../language.ts';
import { useLive } from '../live.ts';
import { FilterBox, type List, Paged } from '../parts/index.ts';
import { route, setQuery } from '../router.ts';
import type { Named } from '../shapes.ts';
import { Empty } from '../ui/index.ts';

/** A filter that lives in the address. */
export const filterNamed = (name: string): string => route.value.query.get(name) ?? '';

export function NameFilter({ name, label }: { name: string; label: string }) {
  return (
    <FilterBox label={label} value={filterNamed(name)} onChange={(text) => setQuery({ [name]: text })} />
  );
}

interface ChoiceFilterProps {
  name: string;
  label: string;
  /** Values and their words. The first stands for no filter. */
  choices: readonly (readonly [string, string])[];
}

export function ChoiceFilter({ name, label, choices }: ChoiceFilterProps) {
  return (
    <select
      class="input"
      aria-label={label}
      value={filterNamed(name)}
      onChange={(event) => setQuery({ [name]: event.currentTarget.value })}
    >
      {choices.map(([value, words]) => (
        <option value={value}>{words}</option>
      ))}
    </select>
  );
}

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
  const id = useId();
  useLive(list.reload);

  const isListed = ({ data }: Resource<T>) => list.items.some((item) => item.data.id === data.id);
  const pinned = chosen && !isFiltered && !isListed(chosen) ? [chosen] : [];
  const noMatch = (
    <Empty icon="search" title={tr(t`Nothing matches`)}>
      {tr(t`Change or clear the filter.`)}
    </Empty>
  );
  return (
    <section class="panel column" aria-labelledby={id}>
      <header>
        <h2 id={id}>{title}</h2>
        <div class="row">{props.filters}</div>
      </header>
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
    </section>
  );
}
