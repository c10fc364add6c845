import { childOf, indexOf, parsePointer } from '../../../../json/pointer.ts';
import type { Json } from '../../../../json/value.ts';
import { t, tr } from '../../language.ts';

/**
 * A readable label for a pointer, such as `tags › Item 2`. Without `content`, every numeric token is taken
 * for an index.
 */
export function pointerLabel(pointer: string, content?: Json): string {
  if (pointer === '') return tr(t`The whole content`);
  const isKnown = content !== undefined;
  const names = parsePointer(pointer).map((token) => {
    const isItem = isKnown ? Array.isArray(content) : indexOf(token) >= 0;
    content = childOf(content, token);
    return isItem ? tr(t`Item ${Number(token) + 1}`) : token || '""';
  });
  return names.join(' › ');
}
