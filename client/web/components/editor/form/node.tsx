import type { ComponentChildren } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { isContainer } from '../../../../../json/value.ts';
import { t, tr } from '../../../language.ts';
import { keywordValue } from '../schema/keywords.ts';
import { type Shape, shapeOf, type Variant } from '../schema/shape.ts';
import { isHidden, isReadOnly, type Subschemas } from '../schema/subschemas.ts';
import { type NodeProps, useFormContext } from './context.ts';
import { Group } from './group.tsx';
import { annotationsOf, variantLabels } from './labels.ts';
import { Leaf } from './leaf.tsx';
import { useVariant } from './use-variant.ts';

/** A node's props, plus everything that its schemas say about how to render it. */
export interface FieldModel extends NodeProps {
  shape: Shape;
  /** The variant being shown. Absent if the schema does not allow the value's type. */
  variant: Variant | undefined;
  subschemas: Subschemas;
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
  const { pointer, value, schemas, name, nodeKind, readOnly, errors, target } = props;
  return useMemo(
    () => <NodeContent {...props} />,
    [pointer, value, name, nodeKind, readOnly, errors, target, ...schemas],
  );
}

function NodeContent(props: NodeProps) {
  const { registry } = useFormContext();
  const { value, nodeKind } = props;
  const shape = shapeOf(registry, props.schemas, value);
  const { variant, index, pick } = useVariant(props, shape);
  // A value that is being typed as raw JSON keeps that control until blur, even once a form control would fit.
  const [isInSource, setInSource] = useState(false);

  const subschemas = variant?.subschemas ?? shape.common;
  if (isHidden(subschemas)) return null;

  const { title } = annotationsOf(shape.common);
  const isDeclared = nodeKind === 'required' || nodeKind === 'optional' || nodeKind === 'root';
  const label = isDeclared ? (title ?? props.name) : props.name;
  const readOnly = props.readOnly || isReadOnly(subschemas);
  const offersVariants = !shape.choices && shape.variants.length > 1 && value !== undefined && !readOnly;

  const field: FieldModel = {
    ...props,
    shape,
    variant,
    subschemas,
    label,
    readOnly,
    // Array items and map entries get no description, since each would repeat the same one.
    description: isDeclared ? annotationsOf(subschemas).description : undefined,
    isDeprecated: keywordValue(subschemas, 'deprecated') === true,
    isMovable: !readOnly && nodeKind !== 'root' && value !== undefined,
    variantSelect: offersVariants && (
      <select
        class="input node-variant"
        data-action="kind"
        aria-label={tr(t`Kind of ${label}`)}
        value={index}
        onChange={(event) => pick(Number(event.currentTarget.value))}
      >
        {index < 0 && <option value={-1}>{tr(t`Choose…`)}</option>}
        {variantLabels(registry, shape.variants).map((text, position) => (
          <option value={position}>{text}</option>
        ))}
      </select>
    ),
  };

  const isGroup = isContainer(value) && variant && !variant.unresolved && !shape.choices && !isInSource;
  return isGroup ? (
    <Group {...field} value={value} />
  ) : (
    <Leaf {...field} isInSource={isInSource} onSourceFocus={setInSource} />
  );
}
