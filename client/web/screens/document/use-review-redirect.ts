import { useLayoutEffect, useMemo } from 'preact/hooks';
import { useApi } from '../../api/client.ts';
import { reviewAddress } from '../../routing/addresses.ts';
import { navigate, route } from '../../routing/router.ts';
import { draftsOf } from '../../storage/drafts.ts';
import type { OpenedDocument } from './open-document.ts';

/**
 * Takes the decider of a document that is ready to its review, since their own line's editor shows none of the
 * editors' work. Returns true while it does so.
 */
export function useReviewRedirect(
  opened: OpenedDocument | undefined,
  tab: string,
  role: string | undefined,
  revision: string | undefined,
): boolean {
  const user = useApi().me.data.id;
  const prefer = route.value.query.get('prefer');

  // Decided on arrival only, so that nobody is taken away from a screen when the last editor finishes.
  const target = useMemo(() => {
    const line = opened?.lines.find(({ data }) => data.decider && data.own)?.data;
    if (!opened || !line || tab === 'review' || opened.document.data.status !== 'ready-for-review')
      return undefined;
    const opensOwnLine =
      tab === 'edit' && (role ?? line.name) === line.name && (revision ?? 'initial') === 'initial';
    const goes = prefer === null ? opensOwnLine && draftsOf(user, line.id).length === 0 : prefer === 'review';
    return goes ? reviewAddress(opened.documentPath) : undefined;
  }, [opened?.document.data.id, tab, role, revision, prefer]);

  useLayoutEffect(() => {
    if (target) navigate(target, { replace: true });
  }, [target]);
  return target !== undefined;
}
