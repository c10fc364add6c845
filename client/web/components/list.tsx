import type { ComponentChildren } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import type { Link, Resource, Variables } from '../../core/index.ts';
import { api } from '../api/client.ts';
import { t, tr } from '../language.ts';
import { notedHere, noteHere, route } from '../routing/router.ts';
import { Button } from './button.tsx';
import { Icon } from './icon.tsx';
import { Loaded } from './loaded.tsx';
import { type Load, useLoad } from '../hooks/use-load.ts';

export interface List<T> extends Load<Resource> {
  items: Resource<T>[];
  turn: (link: Link) => void;
}

/** The link to the page that a list was turned to. It is the server's URI, so it stays out of the address. */
function usePage(question: string): [Link | undefined, (link: Link) => void] {
  const [turned, setTurned] = useState<{ question: string; link: Link }>();
  const noted = useMemo(() => notedHere(question) as Link | undefined, [question]);
  const page = turned?.question === question ? turned.link : noted;
  // A list can stay on the screen while the address moves on.
  useEffect(() => {
    if (page) noteHere(question, page);
  }, [page, route.value]);
  return [page, (link) => setTurned({ question, link })];
}

/**
 * One page at a time of the collection that `owner` links to. `filters` go into the link's template, or else
 * into the query, where every collection takes those of its `search` link. Blank ones are left out.
 */
export function useList<T>(owner: Resource<unknown>, rel: string, filters: Variables = {}): List<T> {
  const link = owner.link(rel);
  const given = Object.entries(filters).filter(([, value]) => value !== undefined && value !== '');
  const question = JSON.stringify([link?.href, given]);
  const [page, turn] = usePage(question);

  const inTemplate = ([name]: [string, unknown]) => link?.variables.includes(name);
  const variables = Object.fromEntries(given.filter(inTemplate));
  const query = Object.fromEntries(given.filter((filter) => !inTemplate(filter)));
  const load = useLoad(
    (signal) => (page ? api.open(page) : owner.follow(rel, { variables, query })).get({ signal }),
    [question, page],
    { keep: true },
  );
  const items = useMemo(() => load.value?.embedded<T>('item') ?? [], [load.value]);
  return { ...load, items, turn };
}

interface PagedProps<T> {
  list: List<T>;
  /** What to say when there are no items. */
  empty: ComponentChildren;
  children: (items: Resource<T>[]) => ComponentChildren;
}

/** A list's page in each of its states, with the buttons that turn it. */
export function Paged<T>({ list, empty, children }: PagedProps<T>) {
  return (
    <Loaded load={list}>
      {() => (
        <div class="paged" aria-busy={list.isLoading}>
          {list.items.length > 0 ? children(list.items) : empty}
          <PageTurner list={list} />
        </div>
      )}
    </Loaded>
  );
}

function PageTurner({ list }: { list: List<unknown> }) {
  const [previous, next] = [list.value?.link('prev'), list.value?.link('next')];
  if (!previous && !next) return null;
  return (
    <div class="page-turner">
      <Button
        kind="quiet"
        icon="left"
        aria-disabled={!previous}
        onClick={() => previous && list.turn(previous)}
      >
        {tr(t`Previous`)}
      </Button>
      <Button kind="quiet" aria-disabled={!next} onClick={() => next && list.turn(next)}>
        {tr(t`Next`)}
        <Icon name="right" />
      </Button>
    </div>
  );
}
