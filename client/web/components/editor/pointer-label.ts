import { childOf, indexOf, parsePointer } from '../../../../json/pointer.ts';
import type { Json } from '../../../../json/value.ts';
import { t, tr } from '../../language.ts';
import { itemName } from './item-name.ts';

/**
 * A readable label for a pointer, such as `sizes › Large › price` or `tags › Item 2`. Without `content`, every
 * numeric token is taken for an index. `target` stands in for what `content` has at the pointer itself.
 */
export function pointerLabel(pointer: string, content?: Json, target?: Json): string {
  if (pointer === '') return tr(t`The whole content`);
  const isKnown = content !== undefined;
  const names = parsePointer(pointer).map((token, depth, { length }) => {
    const isItem = isKnown ? Array.isArray(content) : indexOf(token) >= 0;
    content = depth === length - 1 && target !== undefined ? target : childOf(content, token);
    return isItem ? (itemName(content) ?? tr(t`Item ${Number(token) + 1}`)) : token || '""';
  });
  return names.join(' › ');
}
