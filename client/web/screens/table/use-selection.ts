import { useState } from 'preact/hooks';
import type { TableRow } from './use-rows.ts';

export interface Selection {
  /** Only rows that are on the page, so that nothing out of sight is acted on. */
  rows: TableRow[];
  has: (row: TableRow) => boolean;
  set: (rows: readonly TableRow[], isSelected: boolean) => void;
}

const idOf = ({ line }: TableRow) => line.data.id;

export function useSelection(rows: readonly TableRow[]): Selection {
  const [ids, setIds] = useState<ReadonlySet<string>>(new Set());
  const has = (row: TableRow) => ids.has(idOf(row));
  function set(changed: readonly TableRow[], isSelected: boolean) {
    const named = new Set(changed.map(idOf));
    setIds((old) => new Set(isSelected ? [...old, ...named] : [...old].filter((id) => !named.has(id))));
  }
  return { rows: rows.filter(has), has, set };
}
