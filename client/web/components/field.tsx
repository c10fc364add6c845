import type { ComponentChildren } from 'preact';
import { useId } from 'preact/hooks';

/** The attributes that associate a control with its label, hint and error. */
interface ControlAttributes {
  id: string;
  class: string;
  'aria-describedby': string;
  'aria-invalid': boolean;
}

interface FieldProps {
  label: string;
  hint?: string;
  error?: string;
  children: (control: ControlAttributes) => ComponentChildren;
}

/** Labels any control: `<Field label="Name">{(control) => <input {...control} />}</Field>`. */
export function Field({ label, hint, error, children }: FieldProps) {
  const id = useId();
  const notes = `${id}-notes`;
  return (
    <div class="field">
      <label for={id}>{label}</label>
      {children({ id, class: 'input', 'aria-describedby': notes, 'aria-invalid': Boolean(error) })}
      <div id={notes} aria-live="polite">
        {error && <p class="field-error">{error}</p>}
        {hint && <p class="hint">{hint}</p>}
      </div>
    </div>
  );
}

interface CheckboxProps {
  label: string;
  hint?: string;
  checked: boolean;
  onChange: (checked: boolean) => void;
}

export function Checkbox({ label, hint, checked, onChange }: CheckboxProps) {
  const id = useId();
  const box = (
    <label class="check">
      <input
        type="checkbox"
        aria-describedby={hint && id}
        checked={checked}
        onChange={(event) => onChange(event.currentTarget.checked)}
      />
      {label}
    </label>
  );
  if (!hint) return box;
  return (
    <div class="explained-check">
      {box}
      <p id={id} class="hint">
        {hint}
      </p>
    </div>
  );
}
