import { useState } from 'preact/hooks';
import { t, tr } from '../language.ts';
import { IconButton } from './button.tsx';

interface PagerProps {
  /** Counted from 0. */
  page: number;
  size: number;
  total: number;
  onPage: (page: number) => void;
}

/** Turns the pages of a list that is all in memory. A list of one page needs none, and gets none. */
export function Pager({ page, size, total, onPage }: PagerProps) {
  const last = Math.ceil(total / size) - 1;
  if (last < 1) return null;
  const turn = (to: number) => onPage(Math.max(0, Math.min(last, Math.trunc(to) || 0)));
  return (
    <div class="pager">
      <IconButton
        icon="left"
        label={tr(t`Previous page`)}
        spent={page === 0}
        onClick={() => turn(page - 1)}
      />
      <input
        class="input"
        type="number"
        aria-label={tr(t`Page`)}
        min={1}
        max={last + 1}
        value={page + 1}
        onChange={(event) => turn(event.currentTarget.valueAsNumber - 1)}
      />
      <IconButton
        icon="right"
        label={tr(t`Next page`)}
        spent={page === last}
        onClick={() => turn(page + 1)}
      />
      {tr(t`${page * size + 1}–${Math.min(total, (page + 1) * size)} of ${total}`)}
    </div>
  );
}

/** One page of the items, and the pager that turns it. */
export function usePages<T>(items: readonly T[], size: number) {
  const [turnedTo, setPage] = useState(0);
  // The list may have shrunk since.
  const page = Math.max(0, Math.min(turnedTo, Math.ceil(items.length / size) - 1));
  return {
    shown: items.slice(page * size, (page + 1) * size),
    pager: <Pager page={page} size={size} total={items.length} onPage={setPage} />,
  };
}
