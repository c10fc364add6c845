import { useState } from 'preact/hooks';
import type { Link } from '../../../../core/index.ts';
import type { Document } from '../../../../resources.ts';
import { reviewAddress } from '../../../routing/addresses.ts';
import { api } from '../../../api/client.ts';
import { t, tr } from '../../../language.ts';
import { Dialog, Empty, Paged, StatusBadge } from '../../../components/index.ts';
import { useLoad } from '../../../hooks/use-load.ts';

/** The documents behind one of an agreement's links. Each leads to its review, where the editors are side by side. */
export function Disagreements({ link, onClose }: { link: Link; onClose: () => void }) {
  const [page, turn] = useState(link);
  const load = useLoad((signal) => api.open(page).get({ signal, timeout: 0 }), [page], { keep: true });
  const list = { ...load, turn, items: load.value?.embedded<Document>('item') ?? [] };
  const empty = <Empty icon="check" title={tr(t`The editors no longer differ here`)} />;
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
