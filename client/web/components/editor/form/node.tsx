import type { ComponentChildren } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { isContainer } from '../../../../../json/value.ts';
import { t, tr } from '../../../language.ts';
import { firstOf } from '../schema/keywords.ts';
import { isHidden, isReadOnly, type Parts } from '../schema/subschemas.ts';
import { type Shape, shapeOf, type Variant } from '../schema/shape.ts';
import { type Place, useForm } from './context.ts';
import { Group } from './group.tsx';
import { Leaf } from './leaf.tsx';
import { useVariant } from './use-variant.ts';
import { variantLabels, wordsOf } from './labels.ts';

/** A place, with all that its schema says about it. */
export interface Drawn extends Place {
  shape: Shape;
  /** Absent when the value is of a type that the schema does not allow. */
  variant: Variant | undefined;
  parts: Parts;
  label: string;
  description: string | undefined;
  isDeprecated: boolean;
  /** Whether the parent lets it be moved, renamed or removed. */
  isMovable: boolean;
  /** The choice among variants, if there is one. */
  switcher: ComponentChildren;
}

/** The field for one place. Edits share what they leave alone, so only the fields above a change are redrawn. */
export function Node(place: Place) {
  const { pointer, value, schemas, name, standing, readOnly, problems, target } = place;
  return useMemo(
    () => <Resolved {...place} />,
    [pointer, value, name, standing, readOnly, problems, target, ...schemas],
  );
}

function Resolved(place: Place) {
  const { library } = useForm();
  const { value, standing } = place;
  const shape = shapeOf(library, place.schemas, value);
  const { variant, index, pick } = useVariant(place, shape);
  // Source that becomes drawable while it is typed stays source until the focus leaves.
  const [isInSource, setInSource] = useState(false);

  const parts = variant?.parts ?? shape.common;
  if (isHidden(parts)) return null;

  const { title } = wordsOf(shape.common);
  const isDeclared = standing === 'required' || standing === 'optional' || standing === 'root';
  const label = isDeclared ? (title ?? place.name) : place.name;
  const readOnly = place.readOnly || isReadOnly(parts);
  const offersVariants = !shape.choices && shape.variants.length > 1 && value !== undefined && !readOnly;

  const drawn: Drawn = {
    ...place,
    shape,
    variant,
    parts,
    label,
    readOnly,
    // Every item of a list would repeat the same words.
    description: isDeclared ? wordsOf(parts).description : undefined,
    isDeprecated: firstOf(parts, 'deprecated') === true,
    isMovable: !readOnly && standing !== 'root' && value !== undefined,
    switcher: offersVariants && (
      <select
        class="input node-variant"
        data-action="kind"
        aria-label={tr(t`Kind of ${label}`)}
        value={index}
        onChange={(event) => pick(Number(event.currentTarget.value))}
      >
        {index < 0 && <option value={-1}>{tr(t`Choose…`)}</option>}
        {variantLabels(library, shape.variants).map((text, position) => (
          <option value={position}>{text}</option>
        ))}
      </select>
    ),
  };

  const isGroup = isContainer(value) && variant && !variant.unresolved && !shape.choices && !isInSource;
  return isGroup ? (
    <Group {...drawn} value={value} />
  ) : (
    <Leaf {...drawn} isInSource={isInSource} onSourceFocus={setInSource} />
  );
}
