import { useRef, useState } from 'preact/hooks';
import { equal } from '../../../../../json/equal.ts';
import type { Json } from '../../../../../json/value.ts';
import { constantsOf, convert, lostPart } from '../schema/initial-value.ts';
import { typeOf } from '../schema/keywords.ts';
import { bestVariant, type Shape, type Variant } from '../schema/shape.ts';
import { set } from '../text/edits.ts';
import { type NodeProps, useFormContext } from './context.ts';

/** A switch that waits for the user's consent, since it would remove `lost`. */
interface Question {
  lost: Json;
  confirm: () => void;
  cancel: () => void;
}

/** Chooses the variant to show: the user's pick while the value still fits it, else the best match. */
export function useVariant({ pointer, value }: NodeProps, shape: Shape) {
  const { registry, model } = useFormContext();
  const [picked, setPicked] = useState(-1);
  // Each variant's last value, restored when the user switches back, so that trying another loses nothing.
  const previousValues = useRef(new Map<number, Json>());
  const lastConversion = useRef<{ from: number; result: Json }>(undefined);
  const [question, setQuestion] = useState<Question>();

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

  /** Whether the value is only what the last switch made up, so that the user has nothing in it to lose. */
  function isMadeUp(next: number): boolean {
    const last = lastConversion.current;
    if (!last || !variant || !equal(value, last.result)) return false;
    return next === last.from || equal(value, convert(registry, null, undefined, variant));
  }

  function pick(next: number) {
    const to = shape.variants[next];
    if (!to || value === undefined) return;
    const previous = previousValues.current.get(next);
    const result = previous ?? convert(registry, value, variant, to);
    const cancel = () => setQuestion(undefined);

    const confirm = () => {
      cancel();
      previousValues.current.set(index, value);
      lastConversion.current = previous === undefined ? { from: index, result } : undefined;
      setPicked(next);
      model.apply(set(pointer, result), { pointer, action: 'kind' });
    };

    const lost = isMadeUp(next) ? undefined : lostPart(registry, value, variant, result);
    if (lost === undefined) confirm();
    else setQuestion({ lost, confirm, cancel });
  }

  return { variant, index, pick, question };
}
