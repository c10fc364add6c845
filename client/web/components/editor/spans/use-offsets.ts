import { useMemo } from 'preact/hooks';
import { JsonError } from '../../../../../json/error.ts';
import { useFormContext } from '../form/context.ts';
import type { FieldModel } from '../form/node.tsx';
import { indexedText, Offsets, spansOf } from './spans.ts';

/** The offsets of the text that a field indexes, if it is a list of spans. Only such a field follows the content. */
export function useOffsets({ pointer, subschemas, variant }: FieldModel): Offsets | undefined {
  const { model, isPart } = useFormContext();
  const reference = variant?.type === 'array' ? spansOf(subschemas) : undefined;
  // In a part of a document, a pointer from the root would find another text.
  const isReachable = reference !== undefined && !(isPart && reference.startsWith('/'));
  const content = isReachable ? model.content.value : null;
  const text =
    isReachable && !(content instanceof JsonError) ? indexedText(content, pointer, reference) : undefined;
  return useMemo(() => (text === undefined ? undefined : new Offsets(text)), [text]);
}
