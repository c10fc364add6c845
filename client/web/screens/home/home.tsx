import type { ComponentChildren } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Line, Status } from '../../../resources.ts';
import { useApi } from '../../api/client.ts';
import { useLiveUpdates } from '../../api/live-updates.ts';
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
  statusOf,
  useList,
} from '../../components/index.ts';
import { t, tr } from '../../language.ts';
import { type DocumentPath, editAddress, preferring, reviewAddress } from '../../routing/addresses.ts';
import { address, setQuery } from '../../routing/router.ts';
import { draftsOf } from '../../storage/drafts.ts';
import { Activity } from './activity.tsx';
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
              <AssignedWork />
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

function Row({
  documentPath,
  href,
  children,
}: {
  documentPath: DocumentPath;
  href: string;
  children: ComponentChildren;
}) {
  return (
    <li>
      <a href={href}>
        <strong>
          <bdi>{documentPath.document}</bdi>{' '}
          <span class="home-path">
            <bdi>{documentPath.schema}</bdi> · <bdi>{documentPath.role}</bdi>
          </span>
        </strong>
        {children}
      </a>
    </li>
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

function AssignedWork() {
  const list = useList<Line>(useApi().me, 'work');
  useLiveUpdates(list.reload);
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
  return (
    <Section title={tr(t`Waiting for you`)}>
      <Paged list={list} empty={empty}>
        {(lines) => (
          <ul class="rows">
            {lines.map(({ data: line }) => (
              <Row
                key={line.id}
                documentPath={line}
                href={line.decider ? reviewAddress(line) : editAddress(line)}
              >
                <StatusBadge status={line.decider ? 'ready-for-review' : statusOf(line)} />
                <Byline author={line.number > 0 ? line.author : undefined} at={line.updated} />
              </Row>
            ))}
          </ul>
        )}
      </Paged>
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
