import { useEffect } from 'preact/hooks';
import type { Resource } from '../../../core/index.ts';
import type { Named } from '../../../resources.ts';
import { api } from '../../api/client.ts';
import { Loaded, Page } from '../../components/index.ts';
import { useLoad } from '../../hooks/use-load.ts';
import { t, tr } from '../../language.ts';
import { type DocumentPath, editAddress, historyAddress, reviewAddress } from '../../routing/addresses.ts';
import { address, navigate } from '../../routing/router.ts';
import { publishedAddress } from '../published/published-data.ts';

type Data = Named &
  DocumentPath & { pointer?: string; against?: string; decider?: boolean; release?: string };

/** The kind of a resource is the name of its profile. */
const kindOf = (resource: Resource<Data>) => resource.link('profile')?.href.split('/').at(-1) ?? '';

/**
 * The address of the screen for each kind of resource. `child` is the resource whose `up` link led to this
 * one.
 */
const screens: Record<string, (data: Data, child?: Resource<Data>) => string | undefined> = {
  root: (_, child) => address([child && kindOf(child) === 'documents' ? 'browse' : undefined]),
  schemas: () => address(['browse']),
  schema: ({ name }) => address(['browse', name]),
  document: ({ schema, name }, child) =>
    child && kindOf(child) === 'revisions'
      ? historyAddress({ schema, document: name })
      : editAddress({ schema, document: name }),
  line(line, child) {
    const from = child && kindOf(child);
    if (from === 'revisions') return address(['browse', line.schema, line.document, line.name]);
    return from === 'merge' && line.decider ? reviewAddress(line) : editAddress(line);
  },
  revision(revision, child) {
    const show = child && kindOf(child) === 'blame' ? 'blame' : undefined;
    const against = child && kindOf(child) === 'diff' ? child.data.against : undefined;
    return historyAddress(revision, { revision: revision.id, against, show });
  },
  comment: (comment) => editAddress(comment, undefined, comment.pointer),
  'published-document': ({ schema, release, name }) => publishedAddress(schema, release, name),
  release: ({ schema, name }) => publishedAddress(schema, name),
  users: () => address(['manage', 'users']),
};

/** Finds the screen for an API URI, following `up` links until a resource has one. */
async function screenFor(uri: string, signal: AbortSignal): Promise<string> {
  if (!uri.startsWith(api.url)) throw new Error(tr(t`This address does not belong to this server.`));
  let child: Resource<Data> | undefined;
  let resource = await api.open<Data>(uri).get({ signal });
  for (;;) {
    const screen = screens[kindOf(resource)]?.(resource.data, child);
    if (screen !== undefined || !resource.has('up')) return screen ?? address([]);
    [child, resource] = [resource, await resource.follow<Data>('up').get({ signal })];
  }
}

/** Redirects from `#/open/URI` to the screen that shows that API resource. */
export function OpenLink({ uri }: { uri: string }) {
  const load = useLoad((signal) => screenFor(uri, signal), [uri]);
  useEffect(() => {
    if (load.value) navigate(load.value, { replace: true });
  }, [load.value]);
  return (
    <Page title={tr(t`Opening a link`)}>
      <Loaded load={load}>{() => null}</Loaded>
    </Page>
  );
}
