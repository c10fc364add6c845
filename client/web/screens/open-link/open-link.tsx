import { useEffect } from 'preact/hooks';
import type { Resource } from '../../../core/index.ts';
import type { Named } from '../../../resources.ts';
import { editAddress, historyAddress, reviewAddress, type Whereabouts } from '../../routing/addresses.ts';
import { api } from '../../api/client.ts';
import { t, tr } from '../../language.ts';
import { Loaded, Page } from '../../components/index.ts';
import { useLoad } from '../../hooks/use-load.ts';
import { address, go } from '../../routing/router.ts';

type Data = Named & Whereabouts & { pointer?: string; against?: string; decider?: boolean };

/** The kind of a resource is the name of its profile. */
const kindOf = (resource: Resource<Data>) => resource.link('profile')?.href.split('/').at(-1) ?? '';

/** `below` is the resource that the way up came from. */
const screens: Record<string, (data: Data, below?: Resource<Data>) => string | undefined> = {
  root: (_, below) => address([below && kindOf(below) === 'documents' ? 'browse' : undefined]),
  schemas: () => address(['browse']),
  schema: ({ name }) => address(['browse', name]),
  document: ({ schema, name }, below) =>
    below && kindOf(below) === 'revisions'
      ? historyAddress({ schema, document: name })
      : editAddress({ schema, document: name }),
  line(line, below) {
    const from = below && kindOf(below);
    if (from === 'revisions') return address(['browse', line.schema, line.document, line.name]);
    return from === 'merge' && line.decider ? reviewAddress(line) : editAddress(line);
  },
  revision(revision, below) {
    const show = below && kindOf(below) === 'blame' ? 'blame' : undefined;
    const against = below && kindOf(below) === 'diff' ? below.data.against : undefined;
    return historyAddress(revision, { revision: revision.id, against, show });
  },
  comment: (comment) => editAddress(comment, undefined, comment.pointer),
  users: () => address(['manage', 'users']),
};

/** Goes up from a resource until one has a screen. */
async function screenFor(uri: string, signal: AbortSignal): Promise<string> {
  if (!uri.startsWith(api.url)) throw new Error(tr(t`This address does not belong to this server.`));
  let below: Resource<Data> | undefined;
  let resource = await api.open<Data>(uri).get({ signal });
  for (;;) {
    const screen = screens[kindOf(resource)]?.(resource.data, below);
    if (screen !== undefined || !resource.has('up')) return screen ?? address([]);
    [below, resource] = [resource, await resource.follow<Data>('up').get({ signal })];
  }
}

export function Open({ uri }: { uri: string }) {
  const load = useLoad((signal) => screenFor(uri, signal), [uri]);
  useEffect(() => {
    if (load.value) go(load.value, { replace: true });
  }, [load.value]);
  return (
    <Page title={tr(t`Opening a link`)}>
      <Loaded load={load}>{() => null}</Loaded>
    </Page>
  );
}
