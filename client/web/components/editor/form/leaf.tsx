import { useId } from 'preact/hooks';
import { isContainer } from '../../../../../json/value.ts';
import { t, tr } from '../../../language.ts';
import { Button } from '../../button.tsx';
import { RichText } from '../rich/rich-text.tsx';
import { formatOf } from '../schema/formats.ts';
import { initialValueFor } from '../schema/initial-value.ts';
import { set } from '../text/edits.ts';
import { Actions, isRenamable, KeyInput } from './actions.tsx';
import { FieldBadges, FieldMessages, FieldSlot } from './annotations.tsx';
import { ChoiceControl } from './choice-control.tsx';
import { useFormContext } from './context.ts';
import { DateControl } from './date-control.tsx';
import type { FieldModel } from './node.tsx';
import { SetControl } from './set-control.tsx';
import { NumberControl, SourceControl, TextControl } from './typed-controls.tsx';

export interface ControlProps {
  field: FieldModel;
  attributes: {
    id: string;
    'aria-label': string;
    'aria-describedby': string;
    'aria-invalid': boolean;
    'aria-required': boolean;
    'data-action': string;
  };
}

interface LeafProps extends FieldModel {
  isInSource: boolean;
  onSourceFocus: (isFocused: boolean) => void;
}

/** Control characters and lone surrogates, which browsers' text inputs drop or rewrite. */
const controlCharacters = /[^\t\n -\u{10ffff}]|\p{Surrogate}/u;

/** Why a value has to be edited as source, if it does. */
function sourceOnlyReason({ value, variant, shape }: FieldModel): string | undefined {
  if (value === undefined) return undefined;
  if (shape.choices && (variant || !isContainer(value))) return undefined;
  if (!variant) return tr(t`The schema does not expect this kind of value here, so it is shown as JSON.`);
  if (variant.unresolved)
    return tr(t`The schema ${variant.unresolved} is not available, so this is shown as JSON.`);
  if (typeof value !== 'string' || !controlCharacters.test(value)) return undefined;
  return tr(t`This text holds control characters, so it is shown as JSON.`);
}

/** The field for a value with a single control: a scalar, a choice, a set, or raw JSON. */
export function Leaf({ isInSource, onSourceFocus, ...field }: LeafProps) {
  const id = useId();
  const { pointer, label, errors, value } = field;
  const reason = sourceOnlyReason(field);
  const attributes = {
    id,
    'aria-label': label,
    'aria-describedby': `${id}-notes`,
    'aria-invalid': errors.length > 0,
    'aria-required': field.nodeKind === 'required',
    'data-action': 'edit',
  };

  return (
    <div
      class={value === undefined ? 'node leaf absent' : 'node leaf'}
      data-pointer={pointer}
      data-node-kind={field.nodeKind}
    >
      <div class="node-row">
        <div class="node-name">
          {isRenamable(field) ? <KeyInput {...field} /> : <label for={id}>{label}</label>}
          <FieldBadges {...field} />
        </div>
        <div class="node-value">
          <div>
            <div class="node-control">
              {reason !== undefined || (isInSource && value !== undefined) ? (
                <SourceControl field={field} attributes={attributes} onFocusChange={onSourceFocus} />
              ) : (
                <Control field={field} attributes={attributes} />
              )}
              {field.variantSelect}
            </div>
            {reason && <p class="hint">{reason}</p>}
            <FieldMessages id={`${id}-notes`} errors={errors} description={field.description} />
            {typeof value === 'string' && (
              <RichText text={value} subschemas={field.subschemas} label={label} />
            )}
          </div>
          <FieldSlot pointer={pointer} />
        </div>
        <Actions {...field} />
      </div>
    </div>
  );
}

function Control(props: ControlProps) {
  const { registry, model } = useFormContext();
  const { pointer, value, shape, variant, schemas, label, readOnly, setChoices, subschemas } = props.field;
  const choices = shape.choices ?? (variant?.isClosed ? variant.choices : undefined);
  // An unset value that may have several types gets an "Add" button, since no single control fits.
  const needsVariantChoice =
    value === undefined && !shape.choices && shape.variants.filter(({ type }) => type !== 'null').length > 1;

  if (!needsVariantChoice) {
    if (choices) return <ChoiceControl {...props} choices={choices} />;
    if (setChoices) return <SetControl {...props} choices={setChoices} />;
    if (variant?.type === 'boolean')
      return <ChoiceControl {...props} choices={[{ value: true }, { value: false }]} />;
    if (variant?.type === 'string')
      return /^date(-time)?$/.test(formatOf(subschemas)) ? (
        <DateControl {...props} />
      ) : (
        <TextControl {...props} />
      );
    if (variant?.type === 'number') return <NumberControl {...props} />;
  }
  if (value === null)
    return props.field.variantSelect ? null : <span class="node-placeholder">{tr(t`No value`)}</span>;
  if (readOnly) return <span class="node-placeholder">{tr(t`Not set`)}</span>;
  return (
    <Button
      {...props.attributes}
      aria-required={undefined}
      icon="add"
      aria-label={tr(t`Add ${label}`)}
      onClick={() => model.apply(set(pointer, initialValueFor(registry, schemas)), { pointer })}
    >
      {tr(t`Add`)}
    </Button>
  );
}
