import type { ComponentChildren } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import type { Link, Resource, Variables } from '../../core/index.ts';
import { api } from '../api/client.ts';
import { type Load, useLoad } from '../hooks/use-load.ts';
import { t, tr } from '../language.ts';
import { getHistoryState, route, setHistoryState } from '../routing/router.ts';
import { Button } from './button.tsx';
import { Icon } from './icon.tsx';
import { Loaded } from './loaded.tsx';

export interface List<T> extends Load<Resource> {
  items: Resource<T>[];
  goToPage: (link: Link) => void;
}

/**
 * State for the link to a list's current page. The link is an API URI, which addresses never hold, so it is
 * kept in `history.state`.
 */
function usePage(listKey: string): [Link | undefined, (link: Link) => void] {
  const [selected, setSelected] = useState<{ listKey: string; link: Link }>();
  const restored = useMemo(() => getHistoryState(listKey) as Link | undefined, [listKey]);
  const page = selected?.listKey === listKey ? selected.link : restored;
  // A list can stay mounted across navigation, so store its page in each new history entry too.
  useEffect(() => {
    if (page) setHistoryState(listKey, page);
  }, [page, route.value]);
  return [page, (link) => setSelected({ listKey, link })];
}

/**
 * Loads one page of the collection that `owner` links to as `rel`. Each filter fills a variable of the link's
 * template, or else becomes a query parameter. Empty filters are left out.
 */
export function useList<T>(owner: Resource<unknown>, rel: string, filters: Variables = {}): List<T> {
  const link = owner.link(rel);
  const given = Object.entries(filters).filter(([, value]) => value !== undefined && value !== '');
  const listKey = JSON.stringify([link?.href, given]);
  const [page, goToPage] = usePage(listKey);

  const inTemplate = ([name]: [string, unknown]) => link?.variables.includes(name);
  const variables = Object.fromEntries(given.filter(inTemplate));
  const query = Object.fromEntries(given.filter((filter) => !inTemplate(filter)));
  const load = useLoad(
    (signal) => (page ? api.open(page) : owner.follow(rel, { variables, query })).get({ signal }),
    [listKey, page],
    { keep: true },
  );
  const items = useMemo(() => load.value?.embedded<T>('item') ?? [], [load.value]);
  return { ...load, items, goToPage };
}

interface PagedProps<T> {
  list: List<T>;
  /** Shown when there are no items. */
  empty: ComponentChildren;
  children: (items: Resource<T>[]) => ComponentChildren;
}

/** Renders a list's current page, or its loading, error or empty state, with Previous and Next buttons. */
export function Paged<T>({ list, empty, children }: PagedProps<T>) {
  return (
    <Loaded load={list}>
      {() => (
        <div class="paged" aria-busy={list.isLoading}>
          {list.items.length > 0 ? children(list.items) : empty}
          <PageLinks list={list} />
        </div>
      )}
    </Loaded>
  );
}

function PageLinks({ list }: { list: List<unknown> }) {
  const [previous, next] = [list.value?.link('prev'), list.value?.link('next')];
  if (!previous && !next) return null;
  return (
    <div class="page-links">
      <Button
        kind="quiet"
        icon="left"
        aria-disabled={!previous}
        onClick={() => previous && list.goToPage(previous)}
      >
        {tr(t`Previous`)}
      </Button>
      <Button kind="quiet" aria-disabled={!next} onClick={() => next && list.goToPage(next)}>
        {tr(t`Next`)}
        <Icon name="right" />
      </Button>
    </div>
  );
}
