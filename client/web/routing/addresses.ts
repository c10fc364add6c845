import type { Revision } from '../../resources.ts';
import { address } from './router.ts';

/** The names that locate a document, and optionally one of its lines. */
export interface DocumentPath {
  schema: string;
  document: string;
  role?: string;
}

/**
 * The name of a revision for use in an address. It is never `final`, which moves to another revision when a
 * line is reopened.
 */
export const stableName = ({ number }: { number: number }): string => (number ? `rev_${number}` : 'initial');

/** A revision's name with its line's role, such as `editor_1 · rev_2`. */
export const fullName = ({ role, name }: Pick<Revision, 'role' | 'name'>): string =>
  role === undefined ? name : `${role} · ${name}`;

/**
 * The address of the editor. `revision` is a name in the role's line, or the id of any revision of the
 * document, and defaults to the newest. `field` is a pointer to focus.
 */
export const editAddress = ({ schema, document, role }: DocumentPath, revision?: string, field?: string) =>
  address(['edit', schema, document, role, role && revision], { field });

/**
 * Adds to a document's address whether its decider should get the review instead, if the document is ready. Without
 * this, they get it in place of their own line's editor.
 */
export const preferring = (screen: 'review' | 'edit', href: string): string =>
  `${href}${href.includes('?') ? '&' : '?'}prefer=${screen}`;

export const reviewAddress = ({ schema, document }: DocumentPath) => address(['review', schema, document]);

export const historyAddress = (
  { schema, document }: DocumentPath,
  query?: { revision?: string; against?: string; show?: string },
) => address(['history', schema, document], query);
