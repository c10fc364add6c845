import { RawJson } from '../../framework/representation.ts';
import type { Parts } from '../../framework/resource.ts';
import type { Document } from '../../model/documents/documents.ts';
import type { Line } from '../../model/documents/lines.ts';
import type { Shape } from '../../shapes/shape.ts';

/** An item of a list has the values at its schema's `columns`, by pointer. */
export const columnsShape: Shape = { 'columns?': { type: 'object' } };

export const columnsState = (columns: string | undefined): Parts['state'] => ({
  columns: columns === undefined ? undefined : new RawJson(columns),
});

/** What a document has beside its own parts when it is an item of a list. */
export const listItemParts = ({ columns, shownLine }: Document & { columns?: string; shownLine?: Line }) => ({
  state: columnsState(columns),
  embedded: { 'rec:line': shownLine },
});
