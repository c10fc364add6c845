import { useEffect } from 'preact/hooks';
import type { Revision } from '../../../../resources.ts';
import { Byline, Loaded, Paged, useList } from '../../../components/index.ts';
import { useLoad } from '../../../hooks/use-load.ts';
import { t, tr } from '../../../language.ts';
import { fullName, historyAddress } from '../../../routing/addresses.ts';
import { route } from '../../../routing/router.ts';
import { type OpenedDocument, revisionById } from '../open-document.ts';
import { Graph, graphWidth } from './graph.tsx';
import { RevisionView } from './revision.tsx';
import './history.css';

/** A document's History tab: the list of revisions with their graph, and the selected revision. */
export function History({ opened }: { opened: OpenedDocument }) {
  const { query } = route.value;
  const list = useList<Revision>(opened.document, 'revisions', { sort: '-time', limit: 50 });
  const heads = opened.lines.map(({ data }) => data.number).join();
  useEffect(() => {
    if (list.value) list.reload();
  }, [heads]);

  const revisions = list.items.map(({ data }) => data);
  const roles = opened.lines.map(({ data }) => data.name);
  const id = query.get('revision') ?? revisions[0]?.id;
  const chosen = useLoad(
    async (signal) => (id === undefined ? undefined : revisionById(opened, id, signal)),
    [id, heads],
  );

  return (
    <div class="history">
      <section class="panel" aria-label={tr(t`Revisions`)}>
        <Paged list={list} empty={null}>
          {() => (
            <div class="timeline" style={{ '--graph': `${graphWidth(roles)}px` }}>
              <ul class="rows">
                {revisions.map((revision) => (
                  <li key={revision.id}>
                    <a
                      href={historyAddress(opened.documentPath, {
                        revision: revision.id,
                        show: query.get('show') ?? undefined,
                      })}
                      aria-current={revision.id === id || undefined}
                    >
                      <strong>
                        {fullName(revision)} <span class="muted">{revision.message}</span>
                      </strong>
                      <Byline author={revision.author} at={revision.created} />
                    </a>
                  </li>
                ))}
              </ul>
              <Graph {...{ revisions, roles }} />
            </div>
          )}
        </Paged>
      </section>
      {id !== undefined && (
        <Loaded load={chosen}>
          {(revision) => revision && <RevisionView {...{ opened, revision }} others={revisions} />}
        </Loaded>
      )}
    </div>
  );
}
