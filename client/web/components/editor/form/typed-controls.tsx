import { useRef } from 'preact/hooks';
import { JsonError } from '../../../../../json/error.ts';
import { stringify } from '../../../../../json/stringify.ts';
import { JsonNumber } from '../../../../../json/value.ts';
import { t, tr } from '../../../language.ts';
import { asText } from '../schema/keywords.ts';
import { SourceField } from '../source/source-field.tsx';
import { remove, set } from '../text/edits.ts';
import { read } from '../text/try-parse.ts';
import { placeholderOf } from './choice-control.tsx';
import { useForm } from './context.ts';
import type { ControlProps } from './leaf.tsx';
import type { Drawn } from './node.tsx';
import { choiceLabel } from './labels.ts';

/** Emptying a field that was not set unsets it again, so that a change of mind leaves no trace. */
function useTyping({ pointer, value }: Drawn, take: (text: string) => void) {
  const { session } = useForm();
  const wasAbsent = useRef(false);
  wasAbsent.current ||= value === undefined;
  return ({ currentTarget: { value: text } }: { currentTarget: { value: string } }) => {
    if (text !== '' || !wasAbsent.current) take(text);
    else session.type(pointer, value === undefined ? undefined : remove(pointer));
  };
}

export function TextControl({ field, attributes }: ControlProps) {
  const { session } = useForm();
  const { pointer, readOnly, variant } = field;
  const text = asText(field.value) ?? '';
  const onInput = useTyping(field, (typed) => session.type(pointer, set(pointer, typed)));
  const shared = {
    ...attributes,
    class: 'input',
    dir: 'auto',
    value: text,
    readOnly,
    placeholder: placeholderOf(field),
    onInput,
  } as const;

  // Only a one-line box can offer suggestions. Any other grows with its text.
  if (!variant?.choices.length || text.includes('\n'))
    return <textarea {...shared} rows={text.split('\n', 12).length} />;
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

/** A text box, since `type="number"` would round long numbers and respell others. */
export function NumberControl({ field, attributes }: ControlProps) {
  const { session } = useForm();
  const { pointer, value, readOnly } = field;
  const onInput = useTyping(field, (text) => {
    const typed = read(text);
    if (typed instanceof JsonNumber) session.type(pointer, set(pointer, typed), { text, over: typed });
    else
      session.type(pointer, undefined, { text, over: value, fault: t`Enter a number, such as 42 or -0.5.` });
  });
  const text = session.drafts.value.get(pointer)?.text ?? (value instanceof JsonNumber ? value.text : '');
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

export function SourceControl({
  field,
  onFocusChange,
}: ControlProps & { onFocusChange: (isFocused: boolean) => void }) {
  const { session, library } = useForm();
  const { pointer, value, readOnly, label, schemas } = field;

  function onChange(text: string) {
    const typed = read(text);
    if (typed instanceof JsonError)
      session.type(pointer, undefined, { text, over: value, fault: typed.phrase });
    else session.type(pointer, set(pointer, typed), { text, over: typed });
  }

  return (
    <div class="node-source" onFocusIn={() => onFocusChange(true)} onFocusOut={() => onFocusChange(false)}>
      <SourceField
        label={tr(t`${label} as JSON`)}
        text={session.drafts.value.get(pointer)?.text ?? stringify(value ?? null, 2)}
        onChange={onChange}
        readOnly={readOnly}
        guide={{ library, schemas }}
        bare
      />
    </div>
  );
}
