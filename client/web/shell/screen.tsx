import { useEffect } from 'preact/hooks';
import type { Schema } from '../../resources.ts';
import { useApi } from '../api/client.ts';
import { EmptyState, lazy, Loaded, Page } from '../components/index.ts';
import { useLoad } from '../hooks/use-load.ts';
import { t, tr } from '../language.ts';
import { address, route } from '../routing/router.ts';
import { Browse } from '../screens/browse/browse.tsx';
import { Home } from '../screens/home/home.tsx';
import { OpenLink } from '../screens/open-link/open-link.tsx';
import { OnlyForTeam } from '../screens/published/only-for-team.tsx';
import { Start } from '../screens/start/lazy-start.ts';

const DocumentScreen = lazy(async () => (await import('../screens/document/document.tsx')).DocumentScreen);
const Manage = lazy(async () => (await import('../screens/manage/manage.tsx')).Manage);
const PublishedScreen = lazy(
  async () => (await import('../screens/published/published.tsx')).PublishedScreen,
);
const QueueScreen = lazy(async () => (await import('../screens/queue/queue-screen.tsx')).QueueScreen);
const Table = lazy(async () => (await import('../screens/table/table.tsx')).Table);

function TableScreen({ name }: { name: string }) {
  const { root } = useApi();
  const load = useLoad((signal) => root.follow('schemas').find<Schema>(name).get({ signal }), [name]);
  return (
    <Loaded load={load}>
      {(schema) => (
        <OnlyForTeam schema={schema}>
          <Table schema={schema} />
        </OnlyForTeam>
      )}
    </Loaded>
  );
}

function NotFound() {
  const action = (
    <a class="button" href={address([])}>
      {tr(t`Go to my work`)}
    </a>
  );
  return (
    <Page title={tr(t`Page not found`)}>
      <EmptyState icon="search" title={tr(t`There is nothing at this address`)} action={action} />
    </Page>
  );
}

/** The screen that the address names. */
export function Screen() {
  const [screen = '', ...rest] = route.value.path;
  const [first] = rest;

  // Navigation often removes the focused link, so move the focus to the new screen.
  useEffect(() => {
    scrollTo(0, 0);
    if (document.activeElement === document.body)
      document.querySelector('main')?.focus({ preventScroll: true });
  }, [screen]);

  if (screen === '') return <Home />;
  if (screen === 'start') return <Start />;
  if (screen === 'work') return <QueueScreen />;
  if (screen === 'browse') return <Browse path={rest.slice(0, 3)} />;
  if (screen === 'manage') return <Manage path={rest} />;
  if (screen === 'table' && first) return <TableScreen name={first} />;
  if (screen === 'published' && first)
    return <PublishedScreen key={first} schema={first} document={rest[1]} />;
  if (screen === 'open' && first) return <OpenLink uri={first} />;
  if (['edit', 'review', 'history'].includes(screen) && rest.length >= 2)
    return <DocumentScreen tab={screen} path={rest} />;
  return <NotFound />;
}
