import { useMemo, useRef } from 'preact/hooks';
import { parse } from '../../../../json/parse.ts';
import { childOf, valueAt } from '../../../../json/pointer.ts';
import type { Json } from '../../../../json/value.ts';
import type { Resource, Variables } from '../../../core/index.ts';
import type { Document, Line, Schema } from '../../../resources.ts';
import { useLiveUpdates } from '../../api/live-updates.ts';
import { useList } from '../../components/index.ts';

export interface TableRow {
  document: Resource<Document>;
  line: Resource<Line>;
  /** The line's value at each pointer that was asked for. */
  values: ReadonlyMap<string, Json | undefined>;
}

/** Asks for only the chosen fields, so that a row of a large document stays small. */
function projectionFor(pointers: readonly string[]): Variables {
  // The root pointer is empty and cannot be sent in `fields`, so it needs the detail view.
  if (pointers.includes('')) return { view: 'detail' };
  // An item embeds its line only if some field is asked for.
  return { fields: pointers.length > 0 ? pointers : ['/'] };
}

function rowOf(document: Resource<Document>, pointers: readonly string[]): TableRow[] {
  const isWhole = pointers.includes('');
  return document.embedded<Line>('line').map((line) => {
    const picked = parse(line.source(isWhole ? '/content' : '/fields') ?? '{}');
    const read = isWhole ? valueAt : childOf;
    return { document, line, values: new Map(pointers.map((pointer) => [pointer, read(picked, pointer)])) };
  });
}

/** Loads a page of rows in one request, and again when somebody saves. `filters` must name a line. */
export function useRows(schema: Resource<Schema>, pointers: readonly string[], filters: Variables) {
  const list = useList<Document>(schema, 'documents', { ...filters, ...projectionFor(pointers) });
  useLiveUpdates(list.reload, { schema: schema.data.name });
  // The last page stays while the next loads, and says nothing of a field that was added since.
  const loaded = useRef(pointers);
  if (!list.isLoading) loaded.current = pointers;
  const rows = useMemo(() => list.items.flatMap((item) => rowOf(item, loaded.current)), [list.items]);
  return { list, rows };
}
