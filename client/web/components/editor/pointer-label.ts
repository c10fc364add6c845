import { childOf, indexOf, parsePointer } from '../../../../json/pointer.ts';
import type { Json } from '../../../../json/value.ts';
import { t, tr } from '../../language.ts';

/** A pointer as the form names it: `tags › Item 2`. Without the content, a number is taken for an index. */
export function placeName(pointer: string, content?: Json): string {
  if (pointer === '') return tr(t`The whole content`);
  const isKnown = content !== undefined;
  const names = parsePointer(pointer).map((token) => {
    const isItem = isKnown ? Array.isArray(content) : indexOf(token) >= 0;
    content = childOf(content, token);
    return isItem ? tr(t`Item ${Number(token) + 1}`) : token || '""';
  });
  return names.join(' › ');
}
