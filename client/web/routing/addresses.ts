import type { Revision } from '../../resources.ts';
import { address } from './router.ts';

export interface Whereabouts {
  schema: string;
  document: string;
  role?: string;
}

/** `final` passes to another revision when a line is reopened, so an address holds the number. */
export const stableName = ({ number }: { number: number }): string => (number ? `rev_${number}` : 'initial');

/** A revision with its line: `editor_1 · rev_2`. */
export const fullName = ({ role, name }: Pick<Revision, 'role' | 'name'>): string =>
  role === undefined ? name : `${role} · ${name}`;

/** `revision` is a name in that line, or the id of any revision of the document. Without it, the newest. */
export const editAddress = ({ schema, document, role }: Whereabouts, revision?: string, field?: string) =>
  address(['edit', schema, document, role, role && revision], { field });

export const reviewAddress = ({ schema, document }: Whereabouts) => address(['review', schema, document]);

export const historyAddress = (
  { schema, document }: Whereabouts,
  query?: { revision?: string; against?: string; show?: string },
) => address(['history', schema, document], query);
