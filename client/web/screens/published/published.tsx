import type { Resource } from '../../../core/index.ts';
import type { Schema } from '../../../resources.ts';
import { useApi } from '../../api/client.ts';
import { textOf } from '../../api/content.ts';
import { SourceField } from '../../components/editor/index.ts';
import {
  Byline,
  ChoiceFilter,
  ColumnValues,
  EmptyState,
  Loaded,
  NameFilter,
  Page,
  Paged,
  queryParam,
  useList,
} from '../../components/index.ts';
import { Panel } from '../../components/panel.tsx';
import { useLoad } from '../../hooks/use-load.ts';
import { t, tr } from '../../language.ts';
import { address } from '../../routing/router.ts';
import { ExportLink } from './export-link.tsx';
import { publishedAddress, type PublishedDocument, type Release } from './published-data.ts';

/** The schema or release whose published documents are shown, and the relation that leads to them. */
interface PublishedSet {
  owner: Resource<unknown>;
  rel: string;
  schema: string;
  release?: string;
}

function ReleaseFilter({ schema }: { schema: Resource<Schema> }) {
  const { items } = useList<Release>(schema, 'releases', { sort: '-time' });
  const names = new Map(
    items.map(({ data: { name, current } }) => [name, current ? tr(t`${name} (in use)`) : name]),
  );
  const chosen = queryParam('release');
  if (chosen && !names.has(chosen)) names.set(chosen, chosen);
  if (names.size === 0) return null;
  return (
    <div>
      <ChoiceFilter name="release" label={tr(t`Release`)} choices={[['', tr(t`Published now`)], ...names]} />
    </div>
  );
}

function Documents({ owner, rel, schema, release }: PublishedSet) {
  const q = queryParam('q');
  const list = useList<PublishedDocument>(owner, rel, { q, sort: 'natural' });
  const tools = (
    <>
      <NameFilter name="q" label={tr(t`Filter documents`)} />
      {list.value && list.items.length > 0 && <ExportLink owner={list.value} />}
    </>
  );
  const empty = q ? (
    <EmptyState icon="search" title={tr(t`Nothing matches`)} />
  ) : (
    <EmptyState title={tr(t`Nothing is published`)}>
      {tr(t`A document is published when it gets its final.`)}
    </EmptyState>
  );
  return (
    <Panel title={tr(release === undefined ? t`Published now` : t`Release ${release}`)} tools={tools}>
      <Paged list={list} empty={empty}>
        {(items) => (
          <ul class="rows">
            {items.map((item) => (
              <li key={item.data.id}>
                <a href={publishedAddress(schema, release, item.data.name)}>
                  <strong>{item.data.name}</strong>
                  <ColumnValues item={item} />
                  <Byline at={item.data.published} />
                </a>
              </li>
            ))}
          </ul>
        )}
      </Paged>
    </Panel>
  );
}

function Content({ owner, rel, release, name }: PublishedSet & { name: string }) {
  const load = useLoad(
    (signal) => owner.follow(rel).find<PublishedDocument>(name).get({ signal }),
    [owner, name],
  );
  return (
    <Loaded load={load}>
      {(document) => (
        <Panel
          title={tr(release === undefined ? t`Published now` : t`Release ${release}`)}
          tools={<Byline at={document.data.published} />}
        >
          <div class="panel-body">
            <SourceField readOnly label={tr(t`Content as JSON`)} text={textOf(document)} />
          </div>
        </Panel>
      )}
    </Loaded>
  );
}

/** What a schema has published, now or in a release. It is all that the holder of a reader's role sees of it. */
export function PublishedScreen({ schema: name, document }: { schema: string; document?: string }) {
  const { root } = useApi();
  const release = queryParam('release') || undefined;
  const load = useLoad(
    async (signal) => {
      const schema = await root.follow('schemas').find<Schema>(name).get({ signal });
      const owner = release && (await schema.follow('releases').find(release).get({ signal }));
      const set = owner ? { owner, rel: 'documents' } : { owner: schema, rel: 'published' };
      return { schema, set: { ...set, schema: name, release } };
    },
    [name, release],
    { keep: true },
  );
  const breadcrumbs = [
    { name: tr(t`Documents`), href: address(['browse']) },
    ...(document === undefined ? [] : [{ name, href: publishedAddress(name, release) }]),
  ];
  return (
    <Page
      title={document ?? name}
      breadcrumbs={breadcrumbs}
      actions={load.value && <ReleaseFilter schema={load.value.schema} />}
    >
      <Loaded load={load}>
        {({ set }) =>
          document === undefined ? <Documents {...set} /> : <Content {...set} name={document} />
        }
      </Loaded>
    </Page>
  );
}
