import type { Field as FormField } from '../../../core/index.ts';
import { Checkbox, Field } from '../field.tsx';

export interface ControlProps {
  field: FormField;
  value: unknown;
  hint?: string;
  isInvalid?: boolean;
  onChange: (value: unknown) => void;
}

export const inputText = (value: unknown): string =>
  typeof value === 'string' || typeof value === 'number' ? String(value) : '';

function optionsOf({ options }: FormField): { value: string; prompt: string }[] {
  return (options?.inline ?? []).map((option) => {
    const { value = option, prompt = value } = Object(option) as { value?: unknown; prompt?: unknown };
    return { value: inputText(value), prompt: inputText(prompt) };
  });
}

function CheckboxGroup({ field, value, hint, onChange }: ControlProps) {
  const chosen = [value ?? []].flat();
  return (
    <fieldset class="choices">
      <legend>{field.prompt}</legend>
      {optionsOf(field).map((option) => (
        <Checkbox
          label={option.prompt}
          checked={chosen.includes(option.value)}
          onChange={(isOn) =>
            onChange(isOn ? [...chosen, option.value] : chosen.filter((other) => other !== option.value))
          }
        />
      ))}
      {hint && <p class="hint">{hint}</p>}
    </fieldset>
  );
}

/** The control for one field of an API form, labelled with the server's own prompt. */
export function Control(props: ControlProps) {
  const { field, value, hint, isInvalid, onChange } = props;
  const { name, type = 'text', prompt = name, options, required } = field;
  if (type === 'checkbox') {
    return (
      <Checkbox label={prompt} hint={hint} checked={value === true || value === 'true'} onChange={onChange} />
    );
  }
  if (options && options.maxItems !== 1) return <CheckboxGroup {...props} />;

  const shared = {
    required,
    value: inputText(value),
    'aria-invalid': isInvalid,
    onInput: (event: { currentTarget: { value: string } }) => onChange(event.currentTarget.value),
  };
  const passwordAutocomplete = name === 'current' ? 'current-password' : 'new-password';
  return (
    <Field label={prompt} hint={hint}>
      {(control) =>
        options ? (
          <select {...control} {...shared}>
            {shared.value === '' && <option value="" />}
            {optionsOf(field).map((option) => (
              <option value={option.value}>{option.prompt}</option>
            ))}
          </select>
        ) : type === 'password' ? (
          <input {...control} {...shared} type="password" autocomplete={passwordAutocomplete} />
        ) : (
          <input
            {...control}
            {...shared}
            inputMode={type === 'number' ? 'numeric' : 'text'}
            autocomplete="off"
          />
        )
      }
    </Field>
  );
}
