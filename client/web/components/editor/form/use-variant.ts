import { useRef, useState } from 'preact/hooks';
import { equal } from '../../../../../json/equal.ts';
import type { Json } from '../../../../../json/value.ts';
import { constantsOf, convert } from '../schema/initial-value.ts';
import { typeOf } from '../schema/keywords.ts';
import { bestVariant, type Shape, type Variant } from '../schema/shape.ts';
import { set } from '../text/edits.ts';
import { type Place, useForm } from './context.ts';

/** Which of a shape's variants to draw: the one the user picked while the value allows it, else the best. */
export function useVariant({ pointer, value }: Place, shape: Shape) {
  const { library, session } = useForm();
  const [picked, setPicked] = useState(-1);
  // What each variant held when it was left, so that looking at another costs nothing.
  const left = useRef(new Map<number, Json>());

  const allows = (variant: Variant | undefined, held: Json) =>
    variant?.type === typeOf(held) &&
    (!(held instanceof Map) ||
      constantsOf(library, variant).every(([key, only]) => equal(held.get(key), only)));

  function indexToDraw(): number {
    if (value === undefined)
      return Math.max(
        0,
        shape.variants.findIndex(({ type }) => type !== 'null'),
      );
    return allows(shape.variants[picked], value) ? picked : bestVariant(library, shape, value);
  }

  const index = indexToDraw();
  const variant = shape.variants[index];

  function pick(next: number) {
    const to = shape.variants[next];
    if (!to) return;
    if (value !== undefined) left.current.set(index, value);
    setPicked(next);
    const converted = left.current.get(next) ?? convert(library, value ?? null, variant, to);
    session.apply(set(pointer, converted), { pointer, action: 'kind' });
  }

  return { variant, index, pick };
}
