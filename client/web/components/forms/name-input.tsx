import { useId } from 'preact/hooks';
import type { Named } from '../../../resources.ts';
import { useApi } from '../../api/client.ts';
import { Field } from '../field.tsx';
import { useList } from '../list.tsx';
import { type ControlProps, inputText } from './controls.tsx';

/**
 * Makes an autocomplete input for the names in one of the root's collections, which may be too long for a
 * menu.
 */
const nameInput = (rel: string) =>
  function NameInput({ field, value, hint, isInvalid, onChange }: ControlProps) {
    const id = useId();
    const { items } = useList<Named>(useApi().root, rel, { q: inputText(value), sort: 'natural' });
    return (
      <Field label={field.prompt ?? field.name} hint={hint}>
        {(control) => (
          <>
            <input
              {...control}
              list={id}
              autocomplete="off"
              required={field.required}
              aria-invalid={isInvalid}
              value={inputText(value)}
              onInput={(event) => onChange(event.currentTarget.value)}
            />
            <datalist id={id}>
              {items.map(({ data }) => (
                <option value={data.name} />
              ))}
            </datalist>
          </>
        )}
      </Field>
    );
  };

export const UserInput = nameInput('users');
export const SchemaInput = nameInput('schemas');
