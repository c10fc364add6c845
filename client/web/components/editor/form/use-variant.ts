import { useRef, useState } from 'preact/hooks';
import { equal } from '../../../../../json/equal.ts';
import type { Json } from '../../../../../json/value.ts';
import { constantsOf, convert } from '../schema/initial-value.ts';
import { typeOf } from '../schema/keywords.ts';
import { bestVariant, type Shape, type Variant } from '../schema/shape.ts';
import { set } from '../text/edits.ts';
import { type NodeProps, useFormContext } from './context.ts';

/** Chooses the variant to show: the user's pick while the value still fits it, else the best match. */
export function useVariant({ pointer, value }: NodeProps, shape: Shape) {
  const { registry, model } = useFormContext();
  const [picked, setPicked] = useState(-1);
  // Each variant's last value, restored when the user switches back, so that trying another loses nothing.
  const previousValues = useRef(new Map<number, Json>());

  const allows = (variant: Variant | undefined, candidate: Json) =>
    variant?.type === typeOf(candidate) &&
    (!(candidate instanceof Map) ||
      constantsOf(registry, variant).every(([key, only]) => equal(candidate.get(key), only)));

  function indexToDraw(): number {
    if (value === undefined)
      return Math.max(
        0,
        shape.variants.findIndex(({ type }) => type !== 'null'),
      );
    return allows(shape.variants[picked], value) ? picked : bestVariant(registry, shape, value);
  }

  const index = indexToDraw();
  const variant = shape.variants[index];

  function pick(next: number) {
    const to = shape.variants[next];
    if (!to) return;
    if (value !== undefined) previousValues.current.set(index, value);
    setPicked(next);
    const converted = previousValues.current.get(next) ?? convert(registry, value ?? null, variant, to);
    model.apply(set(pointer, converted), { pointer, action: 'kind' });
  }

  return { variant, index, pick };
}
