import { useId } from 'preact/hooks';
import { isContainer } from '../../../../../json/value.ts';
import { t, tr } from '../../../language.ts';
import { Button } from '../../button.tsx';
import { blankFor } from '../schema/initial-value.ts';
import { set } from '../text/edits.ts';
import { Actions, isRenamable, KeyInput } from './actions.tsx';
import { ChoiceControl } from './choice-control.tsx';
import { useForm } from './context.ts';
import type { Drawn } from './node.tsx';
import { Marks, Notes, SlotFor } from './annotations.tsx';
import { NumberControl, SourceControl, TextControl } from './typed-controls.tsx';

export interface ControlProps {
  field: Drawn;
  attributes: {
    id: string;
    'aria-label': string;
    'aria-describedby': string;
    'aria-invalid': boolean;
    'aria-required': boolean;
    'data-action': string;
  };
}

interface LeafProps extends Drawn {
  isInSource: boolean;
  onSourceFocus: (isFocused: boolean) => void;
}

/** Browsers' text boxes drop or rewrite these characters. */
const fragile = /[^\t\n -\u{10ffff}]|\p{Surrogate}/u;

/** Why a value has to be edited as source, if it does. */
function obstacle({ value, variant, shape }: Drawn): string | undefined {
  if (value === undefined) return undefined;
  if (shape.choices && (variant || !isContainer(value))) return undefined;
  if (!variant) return tr(t`The schema does not expect this kind of value here, so it is shown as JSON.`);
  if (variant.unresolved)
    return tr(t`The schema ${variant.unresolved} is not available, so this is shown as JSON.`);
  if (typeof value !== 'string' || !fragile.test(value)) return undefined;
  return tr(t`This text holds control characters, so it is shown as JSON.`);
}

/** A row with one control. */
export function Leaf({ isInSource, onSourceFocus, ...field }: LeafProps) {
  const id = useId();
  const { pointer, label, problems, value } = field;
  const reason = obstacle(field);
  const attributes = {
    id,
    'aria-label': label,
    'aria-describedby': `${id}-notes`,
    'aria-invalid': problems.length > 0,
    'aria-required': field.standing === 'required',
    'data-action': 'edit',
  };

  return (
    <div
      class={value === undefined ? 'node leaf absent' : 'node leaf'}
      data-pointer={pointer}
      data-standing={field.standing}
    >
      <div class="node-row">
        <div class="node-name">
          {isRenamable(field) ? <KeyInput {...field} /> : <label for={id}>{label}</label>}
          <Marks {...field} />
        </div>
        <div class="node-value">
          <div>
            <div class="node-control">
              {reason !== undefined || (isInSource && value !== undefined) ? (
                <SourceControl field={field} attributes={attributes} onFocusChange={onSourceFocus} />
              ) : (
                <Control field={field} attributes={attributes} />
              )}
              {field.switcher}
            </div>
            {reason && <p class="hint">{reason}</p>}
            <Notes id={`${id}-notes`} problems={problems} description={field.description} />
          </div>
          <SlotFor pointer={pointer} />
        </div>
        <Actions {...field} />
      </div>
    </div>
  );
}

function Control(props: ControlProps) {
  const { library, session } = useForm();
  const { pointer, value, shape, variant, schemas, label, readOnly } = props.field;
  const choices = shape.choices ?? (variant?.isClosed ? variant.choices : undefined);
  // With several kinds to choose from, a value that is not there yet has no control of its own.
  const isOpenQuestion =
    value === undefined && !shape.choices && shape.variants.filter(({ type }) => type !== 'null').length > 1;

  if (!isOpenQuestion) {
    if (choices) return <ChoiceControl {...props} choices={choices} />;
    if (variant?.type === 'boolean')
      return <ChoiceControl {...props} choices={[{ value: true }, { value: false }]} />;
    if (variant?.type === 'string') return <TextControl {...props} />;
    if (variant?.type === 'number') return <NumberControl {...props} />;
  }
  if (value === null)
    return props.field.switcher ? null : <span class="node-nothing">{tr(t`No value`)}</span>;
  if (readOnly) return <span class="node-nothing">{tr(t`Not set`)}</span>;
  return (
    <Button
      {...props.attributes}
      aria-required={undefined}
      icon="add"
      aria-label={tr(t`Add ${label}`)}
      onClick={() => session.apply(set(pointer, blankFor(library, schemas)), { pointer })}
    >
      {tr(t`Add`)}
    </Button>
  );
}
