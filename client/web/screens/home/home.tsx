import type { ComponentChildren } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Line, Status } from '../../../resources.ts';
import { editAddress, reviewAddress, type Whereabouts } from '../../routing/addresses.ts';
import { useApi } from '../../api/client.ts';
import { draftsOf } from '../../storage/drafts.ts';
import { t, tr } from '../../language.ts';
import { useLive } from '../../api/live-updates.ts';
import {
  Badge,
  Byline,
  Empty,
  filterNamed,
  NameFilter,
  Page,
  Paged,
  Section,
  StatusBadge,
  statusOf,
  useList,
} from '../../components/index.ts';
import { address } from '../../routing/router.ts';
import { Activity } from './activity.tsx';
import './home.css';

interface Hit extends Whereabouts {
  status: Status;
  pointer?: string;
  excerpt?: string;
}

export function Home() {
  const q = filterNamed('q');
  return (
    <Page title={tr(t`My work`)}>
      <div class="home">
        <div class="stack">
          <div role="search">
            <NameFilter name="q" label={tr(t`Search documents by name or content`)} />
          </div>
          {q.trim() === '' ? (
            <>
              <Unsaved />
              <Waiting />
            </>
          ) : (
            <Hits q={q} />
          )}
        </div>
        <Section title={tr(t`Recent activity`)}>
          <Activity />
        </Section>
      </div>
    </Page>
  );
}

function Row({ place, href, children }: { place: Whereabouts; href: string; children: ComponentChildren }) {
  return (
    <li>
      <a href={href}>
        <strong>
          <bdi>{place.document}</bdi>{' '}
          <span class="home-place">
            <bdi>{place.schema}</bdi> · <bdi>{place.role}</bdi>
          </span>
        </strong>
        {children}
      </a>
    </li>
  );
}

function Unsaved() {
  const { id } = useApi().me.data;
  const drafts = useMemo(() => draftsOf(id), [id]);
  if (drafts.length === 0) return null;
  return (
    <Section title={tr(t`Not saved yet`)}>
      <ul class="rows">
        {drafts.map((draft) => (
          <Row place={draft} href={editAddress(draft, draft.parent)}>
            <Badge tone="warning">{tr(t`Unsaved changes`)}</Badge>
            <Byline at={draft.edited} />
          </Row>
        ))}
      </ul>
    </Section>
  );
}

function Waiting() {
  const list = useList<Line>(useApi().me, 'work');
  useLive(list.reload);
  const browse = (
    <a class="button" href={address(['browse'])}>
      {tr(t`Browse the documents`)}
    </a>
  );
  const empty = (
    <Empty icon="check" title={tr(t`Nothing is waiting for you`)} action={browse}>
      {tr(t`Documents appear here when you have a role on them and it is your turn.`)}
    </Empty>
  );
  return (
    <Section title={tr(t`Waiting for you`)}>
      <Paged list={list} empty={empty}>
        {(lines) => (
          <ul class="rows">
            {lines.map(({ data: line }) => (
              <Row key={line.id} place={line} href={line.decider ? reviewAddress(line) : editAddress(line)}>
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

function Hits({ q }: { q: string }) {
  const list = useList<Hit>(useApi().root, 'search', { q });
  const empty = (
    <Empty icon="search" title={tr(t`Nothing matches`)}>
      {tr(t`Try fewer words, or only the start of a word.`)}
    </Empty>
  );
  return (
    <Section title={tr(t`Search results`)}>
      <Paged list={list} empty={empty}>
        {(hits) => (
          <ul class="rows">
            {hits.map(({ data: hit }) => (
              <Row place={hit} href={editAddress(hit, undefined, hit.pointer)}>
                <StatusBadge status={hit.status} />
                {hit.excerpt && <span class="hint">{hit.excerpt}</span>}
              </Row>
            ))}
          </ul>
        )}
      </Paged>
    </Section>
  );
}
