import { covers, intersect } from '../../../json/mask.ts';
import { ANY } from '../../../json/pattern.ts';
import { t } from '../../../language/phrase.ts';
import { fieldRulesFor } from '../documents/field-rules.ts';
import { assertAllowed } from '../errors.ts';
import type { Schema } from '../schemas/schemas.ts';
import type { Session } from '../session.ts';
import type { ContentQuery } from './conditions.ts';
import type { UsableIndex } from './plan.ts';

const pointersIn = ({ where = [], sortBy }: ContentQuery) => [
  ...where.map(({ pointer }) => pointer),
  ...(sortBy === undefined ? [] : [sortBy]),
];

/** Refuses a query that names a value which is hidden from the user in every document. */
export function assertNotHidden(query: ContentQuery, hidden: readonly string[]): void {
  for (const pointer of pointersIn(query))
    assertAllowed(
      !covers(hidden, pointer),
      t`${pointer} is hidden from you, so you cannot filter or sort by it.`,
    );
}

export const hiddenEverywhere = ({ rights }: Session, schema: Schema): readonly string[] =>
  fieldRulesFor(schema, rights.rolesWithin(schema.id)).hidden;

/** Whether the user sees a role's line in every document. An empty role stands for the documents' own content. */
function seesEveryLine({ row, managed }: Schema, held: readonly string[], role: string): boolean {
  if (role === '' || managed || !row.blind) return true;
  const reveals = (one: string) => one === role || one === row.decider;
  return row.separateDuties ? new Set(held).size === 1 && held.some(reveals) : held.some(reveals);
}

/** Hiding an item of an array moves the later ones, so it changes what their pointers name too. */
const withLaterItems = (pattern: string) => pattern.replace(/\/\d+$/, `/${ANY}`);

/**
 * The columns in the query that the index may serve, if there are any. The index holds whole values, so it is used
 * only for what the user sees whole in every document. Not even the time that a request takes then tells of the rest.
 */
export function usableIndex(
  { rights }: Session,
  schema: Schema,
  role: string,
  query: ContentQuery,
): UsableIndex | undefined {
  const held = rights.rolesOnAll(schema.id);
  if ((!schema.managed && held.length === 0) || !seesEveryLine(schema, held, role)) return undefined;
  const hidden = fieldRulesFor(schema, held).hidden.map(withLaterItems);
  const pointers = pointersIn(query).filter(
    (pointer) => schema.row.columns.includes(pointer) && intersect(hidden, [pointer]).length === 0,
  );
  return pointers.length > 0 ? { schema: schema.id, role, pointers } : undefined;
}
