import { useRef } from 'preact/hooks';
import { JsonError } from '../../../../../json/error.ts';
import { stringify } from '../../../../../json/stringify.ts';
import { JsonNumber } from '../../../../../json/value.ts';
import { t, tr } from '../../../language.ts';
import { isMultiline } from '../schema/formats.ts';
import { asText } from '../schema/keywords.ts';
import { SourceField } from '../source/source-field.tsx';
import { remove, set } from '../text/edits.ts';
import { tryParse } from '../text/try-parse.ts';
import { placeholderOf } from './choice-control.tsx';
import { useFormContext } from './context.ts';
import { choiceLabel } from './labels.ts';
import type { ControlProps } from './leaf.tsx';
import type { FieldModel } from './node.tsx';

/** Whether a field was unset at some time since it appeared. */
export function useWasAbsent({ value }: FieldModel): boolean {
  const wasAbsent = useRef(false);
  return (wasAbsent.current ||= value === undefined);
}

/**
 * The input handler of a text or number field. Clearing a field that was originally unset removes it again,
 * instead of leaving an empty value.
 */
export function useTyping(field: FieldModel, take: (text: string) => void) {
  const { model } = useFormContext();
  const { pointer, value } = field;
  const wasAbsent = useWasAbsent(field);
  return ({ currentTarget: { value: text } }: { currentTarget: { value: string } }) => {
    if (text !== '' || !wasAbsent) take(text);
    else model.type(pointer, value === undefined ? undefined : remove(pointer));
  };
}

/**
 * Handlers that keep Enter from adding a line break, unless Shift is held. They stop the input and not the key,
 * which the screen around the form may have a use for.
 */
function useOneLine() {
  const isShiftHeld = useRef(false);
  return {
    onKeyDown: ({ shiftKey }: KeyboardEvent) => void (isShiftHeld.current = shiftKey),
    onBeforeInput(event: InputEvent) {
      if (event.inputType === 'insertLineBreak' && !isShiftHeld.current) event.preventDefault();
    },
  };
}

export function TextControl({ field, attributes }: ControlProps) {
  const { model } = useFormContext();
  const { pointer, readOnly, variant } = field;
  const text = asText(field.value) ?? '';
  const onInput = useTyping(field, (typed) => model.type(pointer, set(pointer, typed)));
  const oneLine = useOneLine();
  const hasLines = text.includes('\n') || isMultiline(field.subschemas);
  const shared = {
    ...attributes,
    class: 'input',
    dir: 'auto',
    value: text,
    readOnly,
    placeholder: placeholderOf(field),
    onInput,
  } as const;

  // Suggestions need an <input> with a datalist. Otherwise use a <textarea>, which grows with its text.
  if (!variant?.choices.length || hasLines)
    return <textarea {...shared} {...(!hasLines && oneLine)} rows={text.split('\n', 12).length} />;
  const list = `${attributes.id}-suggestions`;
  return (
    <>
      <input {...shared} list={list} />
      <datalist id={list}>
        {variant.choices.map((choice) => (
          <option value={asText(choice.value)}>{choiceLabel(choice)}</option>
        ))}
      </datalist>
    </>
  );
}

/**
 * The control for a number. It is a text input, since `type="number"` would round long numbers and respell
 * others.
 */
export function NumberControl({ field, attributes }: ControlProps) {
  const { model } = useFormContext();
  const { pointer, value, readOnly } = field;
  const onInput = useTyping(field, (text) => {
    const typed = tryParse(text);
    if (typed instanceof JsonNumber) model.type(pointer, set(pointer, typed), { text, fieldValue: typed });
    else
      model.type(pointer, undefined, {
        text,
        fieldValue: value,
        error: t`Enter a number, such as 42 or -0.5.`,
      });
  });
  const text =
    model.pendingInputs.value.get(pointer)?.text ?? (value instanceof JsonNumber ? value.text : '');
  return (
    <input
      {...attributes}
      class="input node-number"
      autocomplete="off"
      value={text}
      readOnly={readOnly}
      placeholder={placeholderOf(field)}
      onInput={onInput}
    />
  );
}

/** Edits one value as raw JSON, for values that no other control can hold. */
export function SourceControl({
  field,
  onFocusChange,
}: ControlProps & { onFocusChange: (isFocused: boolean) => void }) {
  const { model, registry } = useFormContext();
  const { pointer, value, readOnly, label, schemas } = field;

  function onChange(text: string) {
    const typed = tryParse(text);
    if (typed instanceof JsonError)
      model.type(pointer, undefined, { text, fieldValue: value, error: typed.phrase });
    else model.type(pointer, set(pointer, typed), { text, fieldValue: typed });
  }

  return (
    <div class="node-source" onFocusIn={() => onFocusChange(true)} onFocusOut={() => onFocusChange(false)}>
      <SourceField
        label={tr(t`${label} as JSON`)}
        text={model.pendingInputs.value.get(pointer)?.text ?? stringify(value ?? null, 2)}
        onChange={onChange}
        readOnly={readOnly}
        scope={{ registry, schemas }}
        compact
      />
    </div>
  );
}
