import { t, tr } from '../language.ts';
import { Page } from '../parts/index.ts';

export function Manage({ path }: { path: string[] }) {
  return <Page title={tr(t`Manage`)}>{path.join('/')}</Page>;
}
