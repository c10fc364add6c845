import { useState } from 'preact/hooks';
import { Button, Checkbox, Dialog, Field } from '../../components/index.ts';
import { t, tr } from '../../language.ts';
import type { Column } from './columns.ts';

/** Whether a value is a JSON Pointer (RFC 6901 §3). */
export const isPointer = (text: unknown): text is string =>
  typeof text === 'string' && /^(\/([^~/]|~[01])*)*$/.test(text);

interface ColumnChooserProps {
  available: readonly Column[];
  chosen: readonly Column[];
  onChange: (pointers: string[]) => void;
}

function ColumnChoices({ available, chosen, onChange }: ColumnChooserProps) {
  const [typed, setTyped] = useState('');
  const [isInvalid, setInvalid] = useState(false);
  const pointers = chosen.map(({ pointer }) => pointer);
  const listed = new Map([...available, ...chosen].map((column) => [column.pointer, column.title]));

  function add(event: Event) {
    event.preventDefault();
    const pointer = typed.startsWith('/') ? typed : `/${typed}`;
    setInvalid(!isPointer(pointer));
    if (!isPointer(pointer)) return;
    onChange([...pointers, pointer]);
    setTyped('');
  }

  return (
    <>
      <div class="column-choices">
        {[...listed].map(([pointer, title]) => (
          <Checkbox
            key={pointer}
            label={title}
            checked={pointers.includes(pointer)}
            onChange={(isOn) =>
              onChange(isOn ? [...pointers, pointer] : pointers.filter((other) => other !== pointer))
            }
          />
        ))}
      </div>
      <form onSubmit={add}>
        <Field
          label={tr(t`Another field`)}
          hint={tr(t`A path such as /size/width or /tags/0.`)}
          error={isInvalid ? tr(t`In a path, write ~ as ~0, and a slash within a name as ~1.`) : undefined}
        >
          {(control) => (
            <div class="column-adder">
              <input
                {...control}
                required
                value={typed}
                onInput={(event) => setTyped(event.currentTarget.value)}
              />
              <Button type="submit">{tr(t`Add`)}</Button>
            </div>
          )}
        </Field>
      </form>
    </>
  );
}

export function ColumnChooser(props: ColumnChooserProps) {
  const [isOpen, setOpen] = useState(false);
  const close = () => setOpen(false);
  const done = (
    <Button kind="primary" onClick={close}>
      {tr(t`Done`)}
    </Button>
  );
  return (
    <>
      <Button aria-haspopup="dialog" onClick={() => setOpen(true)}>
        {tr(t`Choose fields…`)}
      </Button>
      {isOpen && (
        <Dialog title={tr(t`Fields to show`)} actions={done} onClose={close}>
          <ColumnChoices {...props} />
        </Dialog>
      )}
    </>
  );
}
