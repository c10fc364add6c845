import { useState } from 'preact/hooks';
import { t, tr } from '../language.ts';
import { IconButton } from './button.tsx';

interface PagerProps {
  /** The current page, counted from 0. */
  page: number;
  size: number;
  total: number;
  onPage: (page: number) => void;
}

/** Page controls for an in-memory list. Renders nothing if there is only one page. */
export function Pager({ page, size, total, onPage }: PagerProps) {
  const last = Math.ceil(total / size) - 1;
  if (last < 1) return null;
  const goToPage = (to: number) => onPage(Math.max(0, Math.min(last, Math.trunc(to) || 0)));
  return (
    <div class="pager">
      <IconButton
        icon="left"
        label={tr(t`Previous page`)}
        inactive={page === 0}
        onClick={() => goToPage(page - 1)}
      />
      <input
        class="input"
        type="number"
        aria-label={tr(t`Page`)}
        min={1}
        max={last + 1}
        value={page + 1}
        onChange={(event) => goToPage(event.currentTarget.valueAsNumber - 1)}
      />
      <IconButton
        icon="right"
        label={tr(t`Next page`)}
        inactive={page === last}
        onClick={() => goToPage(page + 1)}
      />
      {tr(t`${page * size + 1}–${Math.min(total, (page + 1) * size)} of ${total}`)}
    </div>
  );
}

/** Pages an in-memory list. Returns the current page's items and the pager element. */
export function usePages<T>(items: readonly T[], size: number) {
  const [requestedPage, setPage] = useState(0);
  // Clamp the page, since the list may have shrunk after it was chosen.
  const page = Math.max(0, Math.min(requestedPage, Math.ceil(items.length / size) - 1));
  return {
    shown: items.slice(page * size, (page + 1) * size),
    pager: <Pager page={page} size={size} total={items.length} onPage={setPage} />,
  };
}
