import { useApi } from '../../api/client.ts';
import { useLiveUpdates } from '../../api/live-updates.ts';
import { LinkTabs, Loaded, Page, StatusBadge } from '../../components/index.ts';
import { useLoad } from '../../hooks/use-load.ts';
import { t, tr } from '../../language.ts';
import { editAddress, historyAddress, preferring, reviewAddress } from '../../routing/addresses.ts';
import { address } from '../../routing/router.ts';
import { Edit } from './edit/edit.tsx';
import { History } from './history/history.tsx';
import { openDocument } from './open-document.ts';
import { Publication } from './publication.tsx';
import { Review } from './review/review.tsx';
import { useReviewRedirect } from './use-review-redirect.ts';

/** One document, under the tab that the address names: `edit`, `review` or `history`. */
export function DocumentScreen({ tab, path }: { tab: string; path: string[] }) {
  const { root } = useApi();
  const [schema = '', document = '', role, revision] = path;
  const load = useLoad((signal) => openDocument(root, { schema, document }, signal), [schema, document]);
  useLiveUpdates(load.reload, load.value?.documentPath ?? { schema, document });

  const isLeaving = useReviewRedirect(load.value, tab, role, revision);

  const documentPath = { schema, document };
  const canCompare = tab === 'review' || load.value?.lines.some(({ data }) => data.decider && data.own);
  const tabs = [
    {
      name: tr(t`Edit`),
      href: preferring('edit', editAddress({ ...documentPath, role })),
      isCurrent: tab === 'edit',
    },
    ...(canCompare
      ? [{ name: tr(t`Review`), href: reviewAddress(documentPath), isCurrent: tab === 'review' }]
      : []),
    { name: tr(t`History`), href: historyAddress(documentPath), isCurrent: tab === 'history' },
  ];
  const breadcrumbs = [
    { name: tr(t`Documents`), href: address(['browse']) },
    { name: schema, href: address(['browse', schema, document]) },
  ];
  const status = load.value?.document.data.status;

  return (
    <Page
      title={load.value?.documentPath.document ?? document}
      breadcrumbs={breadcrumbs}
      badges={status && <StatusBadge status={status} />}
      actions={load.value && <Publication document={load.value.document} onChange={load.reload} />}
    >
      <Loaded load={load}>
        {(opened) =>
          !isLeaving && (
            <>
              <LinkTabs label={tr(t`Views of this document`)} tabs={tabs} />
              {tab === 'edit' && <Edit {...{ opened, role, revision }} onChange={load.reload} />}
              {tab === 'review' && <Review opened={opened} onChange={load.reload} />}
              {tab === 'history' && <History opened={opened} />}
            </>
          )
        }
      </Loaded>
    </Page>
  );
}
