import type { Resource } from '../../../core/index.ts';
import type { Line } from '../../../resources.ts';
import { useLoad } from '../../hooks/use-load.ts';
import { t, tr } from '../../language.ts';
import type { OpenedDocument } from './open-document.ts';

export type Unmerged = NonNullable<Line['unmerged']>[number];

export const unmergedWarning = (unmerged: readonly Unmerged[]): string =>
  tr(t`This final leaves out the newest work of ${unmerged.map(({ role }) => role).join(', ')}.`);

/** The editors' newest revisions that a save in the decider's line would lack, if it builds on the ids `taken`. */
export function useUnmerged(
  opened: OpenedDocument,
  line: Resource<Line>,
  taken: readonly string[],
): Unmerged[] {
  const { decider, own } = line.data;
  const load = useLoad(
    async (signal) => (decider && own ? (await line.refresh({ signal })).data.unmerged : undefined),
    [opened.lines.map(({ data }) => data.number).join()],
    { keep: true },
  );
  return load.value?.filter(({ revision }) => !taken.includes(revision)) ?? [];
}
