import { t } from '../../language/phrase.ts';
import type { Entity } from '../model/entity.ts';
import { ApiError } from '../model/errors.ts';
import { isSameName } from '../model/names.ts';

const maxRelated = 25;

/**
 * Finds an item by id or name in a list whose names need not be unique. A name that several items have is a conflict
 * that links to them, since the caller may be about to write to the one that it gets.
 */
export function findOnly<Item extends Entity & { id: string; name: string }>(
  items: readonly Item[],
  key: string,
  namesOf: (item: Item) => string[] = ({ name }) => [name],
): Item | undefined {
  const exact = items.filter((item) => item.id === key.toLowerCase() || namesOf(item).includes(key));
  const matches =
    exact.length > 0 ? exact : items.filter((item) => namesOf(item).some((name) => isSameName(name, key)));
  if (matches.length < 2) return matches[0];
  throw new ApiError(
    'conflict',
    t`Several items here are named “${key}”. Use the id of the one that you mean.`,
    {
      related: matches.slice(0, maxRelated),
    },
  );
}
