import type { ComponentChildren } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { isContainer } from '../../../../../json/value.ts';
import { itemName } from '../item-name.ts';
import { keywordValue } from '../schema/keywords.ts';
import { type Choice, type Shape, shapeOf, type Variant } from '../schema/shape.ts';
import { isHidden, isReadOnly, type Subschemas } from '../schema/subschemas.ts';
import { SpanMarker } from '../spans/span-marker.tsx';
import { spansOf } from '../spans/spans.ts';
import { useOffsets } from '../spans/use-offsets.ts';
import { type NodeProps, useFormContext } from './context.ts';
import { Group } from './group.tsx';
import { annotationsOf } from './labels.ts';
import { isShownIn } from './layout.ts';
import { Leaf } from './leaf.tsx';
import { setChoicesOf } from './set-control.tsx';
import { useVariant } from './use-variant.ts';
import { VariantSelect } from './variant-select.tsx';

/** A node's props, plus everything that its schemas say about how to render it. */
export interface FieldModel extends NodeProps {
  shape: Shape;
  /** The variant being shown. Absent if the schema does not allow the value's type. */
  variant: Variant | undefined;
  subschemas: Subschemas;
  /** Set for an array that is drawn as check boxes. */
  setChoices: Choice[] | undefined;
  label: string;
  description: string | undefined;
  isDeprecated: boolean;
  /** Whether the row may be moved, renamed or removed. */
  isMovable: boolean;
  /** The menu that switches between variants, if there are several. */
  variantSelect: ComponentChildren;
}

/**
 * The field for one value, of any type. It is memoised: edits use structural sharing, so only a changed value
 * and its ancestors re-render.
 */
export function Node(props: NodeProps) {
  const { pointer, value, schemas, name, title, nodeKind, readOnly, errors, matches, target } = props;
  return useMemo(
    () => <NodeContent {...props} />,
    [pointer, value, name, title, nodeKind, readOnly, errors, matches, target, ...schemas],
  );
}

function NodeContent(props: NodeProps) {
  const { registry } = useFormContext();
  const { value, nodeKind } = props;
  const shape = shapeOf(registry, props.schemas, value);
  const { variant, ...switching } = useVariant(props, shape);
  // A value that is being typed as raw JSON keeps that control until blur, even once a form control would fit.
  const [isInSource, setInSource] = useState(false);

  const subschemas = variant?.subschemas ?? shape.common;
  if (isHidden(subschemas)) return null;

  const { title } = annotationsOf(shape.common);
  const isDeclared = nodeKind === 'required' || nodeKind === 'optional' || nodeKind === 'root';
  const isItem = nodeKind === 'item' || nodeKind === 'last item';
  const ownName = isItem ? itemName(value, isShownIn(registry, value, subschemas)) : undefined;
  const label = props.title ?? (isDeclared ? title : ownName) ?? props.name;
  const readOnly = props.readOnly || isReadOnly(subschemas);
  const offersVariants = !shape.choices && shape.variants.length > 1 && value !== undefined && !readOnly;

  const field: FieldModel = {
    ...props,
    shape,
    variant,
    subschemas,
    setChoices: setChoicesOf(registry, variant),
    label,
    readOnly,
    // Array items and map entries get no description, since each would repeat the same one.
    description: isDeclared ? annotationsOf(subschemas).description : undefined,
    isDeprecated: keywordValue(subschemas, 'deprecated') === true,
    isMovable: !readOnly && nodeKind !== 'root' && value !== undefined,
    variantSelect: offersVariants && <VariantSelect {...switching} label={label} variants={shape.variants} />,
  };

  const hasOneControl = shape.choices ?? field.setChoices ?? isInSource;
  const row =
    isContainer(value) && variant && !variant.unresolved && !hasOneControl ? (
      <Group {...field} value={value} />
    ) : (
      <Leaf {...field} isInSource={isInSource} onSourceFocus={setInSource} />
    );
  // The marker stands outside the row, so that it keeps its caret when the first span turns a leaf into a group.
  return (
    <>
      {spansOf(subschemas) !== undefined && <IndexedText {...field} />}
      {row}
    </>
  );
}

function IndexedText(field: FieldModel) {
  const offsets = useOffsets(field);
  return offsets ? <SpanMarker {...{ field, offsets }} /> : null;
}
