import { equal } from '../../../../../json/equal.ts';
import { childPointer } from '../../../../../json/pointer.ts';
import { stringify } from '../../../../../json/stringify.ts';
import type { Json } from '../../../../../json/value.ts';
import { t, tr } from '../../../language.ts';
import { Button } from '../../button.tsx';
import { asList, itemSchemas, keywordValue } from '../schema/keywords.ts';
import type { SchemaRegistry } from '../schema/registry.ts';
import { type Choice, shapeOf, type Variant } from '../schema/shape.ts';
import { isWritable } from '../schema/subschemas.ts';
import { remove, set } from '../text/edits.ts';
import { distinct } from './choice-control.tsx';
import { useFormContext } from './context.ts';
import { choiceLabel } from './labels.ts';
import type { ControlProps } from './leaf.tsx';
import { useWasAbsent } from './typed-controls.tsx';

const maxBoxes = 30;

/** The values that an array may hold, if it is a set of listed values that are few enough for check boxes. */
export function setChoicesOf(registry: SchemaRegistry, variant: Variant | undefined): Choice[] | undefined {
  if (variant?.type !== 'array' || keywordValue(variant.subschemas, 'uniqueItems') !== true) return undefined;
  const isTuple = variant.subschemas.some(
    (each) => each.has('prefixItems') || Array.isArray(each.get('items')),
  );
  const schemas = itemSchemas(variant.subschemas, 0);
  if (isTuple || !isWritable(registry, schemas)) return undefined;
  const { choices } = shapeOf(registry, schemas, undefined);
  return choices && choices.length <= maxBoxes ? choices : undefined;
}

/** A check box for each value. Ticking one appends it, so the items that are there keep their order. */
export function SetControl({ field, attributes, choices }: ControlProps & { choices: Choice[] }) {
  const { model } = useFormContext();
  const { pointer, value, readOnly } = field;
  const wasAbsent = useWasAbsent(field);
  const items = asList(value);
  const has = (wanted: Json) => items.some((item) => equal(item, wanted));
  const unlisted = items
    .filter((item) => !choices.some((choice) => equal(choice.value, item)))
    .map((item) => ({ value: item, title: stringify(item) }));

  function tick(item: Json) {
    model.apply(value === undefined ? set(pointer, [item]) : set(childPointer(pointer, items.length), item));
  }

  function untick(unwanted: Json) {
    const found = items.flatMap((item, index) => (equal(item, unwanted) ? childPointer(pointer, index) : []));
    const removed = wasAbsent && found.length === items.length ? [pointer] : found;
    model.apply((content) => removed.reduceRight((rest, each) => remove(each)(rest), content));
  }

  return (
    <div class="node-set" role="group" {...attributes} aria-required={undefined} aria-invalid={undefined}>
      {distinct([...choices, ...unlisted]).map((choice) => (
        <label key={stringify(choice.value)} class="check">
          <input
            type="checkbox"
            checked={has(choice.value)}
            disabled={readOnly}
            onChange={() => (has(choice.value) ? untick : tick)(choice.value)}
          />
          {choiceLabel(choice)}
        </label>
      ))}
      {value === undefined && !readOnly && (
        <Button kind="quiet" onClick={() => model.apply(set(pointer, []), { pointer })}>
          {tr(t`None of these`)}
        </Button>
      )}
    </div>
  );
}
