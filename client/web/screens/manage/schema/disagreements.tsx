import { useState } from 'preact/hooks';
import type { Link } from '../../../../core/index.ts';
import type { Document } from '../../../../resources.ts';
import { api } from '../../../api/client.ts';
import { Dialog, EmptyState, Paged, StatusBadge } from '../../../components/index.ts';
import { useLoad } from '../../../hooks/use-load.ts';
import { t, tr } from '../../../language.ts';
import { reviewAddress } from '../../../routing/addresses.ts';

/**
 * A dialog that lists the documents on which two editors disagree about one field. Each links to its review.
 */
export function Disagreements({ link, onClose }: { link: Link; onClose: () => void }) {
  const [page, goToPage] = useState(link);
  const load = useLoad((signal) => api.open(page).get({ signal, timeout: 0 }), [page], { keep: true });
  const list = { ...load, goToPage, items: load.value?.embedded<Document>('item') ?? [] };
  const empty = <EmptyState icon="check" title={tr(t`The editors no longer differ here`)} />;
  return (
    <Dialog title={link.title ?? tr(t`Disagreements`)} onClose={onClose}>
      <Paged list={list} empty={empty}>
        {(items) => (
          <ul class="rows panel">
            {items.map(({ data: { id, name, schema, status } }) => (
              <li key={id}>
                <a href={reviewAddress({ schema, document: name })}>
                  <strong>{name}</strong>
                  <StatusBadge status={status} />
                </a>
              </li>
            ))}
          </ul>
        )}
      </Paged>
    </Dialog>
  );
}
