import { useMemo } from 'preact/hooks';
import type { Schema, Status } from '../../../resources.ts';
import { useApi } from '../../api/client.ts';
import {
  Badge,
  Byline,
  Checkbox,
  EmptyState,
  NameFilter,
  Page,
  Paged,
  queryParam,
  Section,
  StatusBadge,
  useList,
} from '../../components/index.ts';
import { t, tr } from '../../language.ts';
import { type DocumentPath, editAddress, preferring } from '../../routing/addresses.ts';
import { setQuery } from '../../routing/router.ts';
import { draftsOf } from '../../storage/drafts.ts';
import { isOnlyReadable } from '../published/only-for-team.tsx';
import { Start } from '../start/lazy-start.ts';
import { Activity } from './activity.tsx';
import { Readable } from './readable.tsx';
import { Row } from './row.tsx';
import { Waiting } from './waiting.tsx';
import './home.css';

interface SearchHit extends DocumentPath {
  status: Status;
  pointer?: string;
  excerpt?: string;
  matches: number;
}

/** The start screen: search, unsaved drafts, the work that waits for the user, and recent activity. */
export function Home() {
  const q = queryParam('q');
  const schemas = useList<Schema>(useApi().root, 'schemas', { sort: 'natural' });
  const readable = schemas.items.filter(isOnlyReadable).map(({ data }) => data);
  const worked = schemas.items.filter((schema) => !isOnlyReadable(schema)).map(({ data }) => data);
  const onlyReads = readable.length > 0 && worked.length === 0 && !schemas.value?.has('next');
  // Only an administrator is offered the form that adds a schema.
  if (schemas.value?.form() && schemas.items.length === 0) return <Start />;
  return (
    <Page title={tr(t`My work`)}>
      <div class="home">
        <div class="stack">
          <div role="search">
            <NameFilter name="q" label={tr(t`Search documents by name or content`)} />
          </div>
          {q.trim() === '' ? (
            <>
              <DraftList />
              {!onlyReads && <Waiting schemas={worked} />}
              <Readable schemas={readable} />
            </>
          ) : (
            <SearchResults q={q} />
          )}
        </div>
        <Section title={tr(t`Recent activity`)}>
          <Activity />
        </Section>
      </div>
    </Page>
  );
}

function DraftList() {
  const { id } = useApi().me.data;
  const drafts = useMemo(() => draftsOf(id), [id]);
  if (drafts.length === 0) return null;
  return (
    <Section title={tr(t`Not saved yet`)}>
      <ul class="rows">
        {drafts.map((draft) => (
          <Row documentPath={draft} href={editAddress(draft, draft.parent)}>
            <Badge tone="warning">{tr(t`Unsaved changes`)}</Badge>
            <Byline at={draft.edited} />
          </Row>
        ))}
      </ul>
    </Section>
  );
}

function SearchResults({ q }: { q: string }) {
  const keys = queryParam('keys');
  const list = useList<SearchHit>(useApi().root, 'search', { q, keys });
  const empty = (
    <EmptyState icon="search" title={tr(t`Nothing matches`)}>
      {tr(t`Try fewer words, or only the start of a word.`)}
    </EmptyState>
  );
  const keysBox = (
    <Checkbox
      label={tr(t`Search keys too`)}
      checked={keys === 'true'}
      onChange={(isOn) => setQuery({ keys: isOn ? 'true' : undefined })}
    />
  );
  return (
    <Section title={tr(t`Search results`)} headerExtra={keysBox}>
      <Paged list={list} empty={empty}>
        {(hits) => (
          <ul class="rows">
            {hits.map(({ data: hit }) => (
              <Row documentPath={hit} href={preferring('review', editAddress(hit, undefined, hit.pointer))}>
                <StatusBadge status={hit.status} />
                {hit.excerpt && <span class="hint">{hit.excerpt}</span>}
                {hit.matches > 1 && <Badge>{tr(t`${hit.matches} places`)}</Badge>}
              </Row>
            ))}
          </ul>
        )}
      </Paged>
    </Section>
  );
}
