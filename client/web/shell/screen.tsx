import { useApi } from '../api.ts';
import { Loaded, useLoad } from '../parts/index.ts';
import { route } from '../router.ts';
import type { SchemaData } from '../shapes.ts';
import { lazy } from '../ui/index.ts';

const Manage = lazy(async () => (await import('../manage/index.tsx')).Manage);
const Table = lazy(async () => (await import('../table/index.tsx')).Table);

function TableOf({ name }: { name: string }) {
  const { root } = useApi();
  const load = useLoad((signal) => root.follow('schemas').find<SchemaData>(name).get({ signal }), [name]);
  return <Loaded load={load}>{(schema) => <Table schema={schema} />}</Loaded>;
}

export function Screen() {
  const [screen = '', ...rest] = route.value.path;
  if (screen === 'manage') return <Manage path={rest} />;
  if (screen === 'table' && rest[0]) return <TableOf name={rest[0]} />;
  return null;
}
