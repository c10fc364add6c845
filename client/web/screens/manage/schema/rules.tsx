import { createContext } from 'preact';
import { useContext, useMemo, useRef } from 'preact/hooks';
import type { Phrase } from '../../../../../language/phrase.ts';
import { contentOf } from '../../../api/content.ts';
import { SchemaRegistry } from '../../../components/editor/schema/registry.ts';
import { type ControlProps, inputText } from '../../../components/forms/controls.tsx';
import { FormPanel } from '../../../components/forms/forms.tsx';
import { Button, IconButton, toast } from '../../../components/index.ts';
import { t, tr } from '../../../language.ts';
import { declaredPointers } from '../../table/columns.ts';
import type { TabProps } from './schema-detail.ts';

type Entry = Record<string, string | string[]>;

interface EntryProperty {
  key: string;
  label: Phrase;
  placeholder?: string;
  /** Whether it takes several names, each after a comma and a space. */
  isList?: boolean;
  options?: readonly (readonly [value: string, name: Phrase | string])[];
}

const RolesContext = createContext<readonly string[]>([]);
const suggestions = 'declared-pointers';

/** Edits a list of flat objects, one in each row, for a form field that holds the list as JSON text. */
function ObjectListInput(
  props: ControlProps & { title: string; description: string; addLabel: string; properties: EntryProperty[] },
) {
  const { title, description, addLabel, properties, value, onChange } = props;
  const entries = JSON.parse(inputText(value) || '[]') as Entry[];
  const set = (changed: Entry[]) => onChange(JSON.stringify(changed));
  const blank = Object.fromEntries(properties.map(({ key, options }) => [key, options?.[0]?.[0] ?? '']));
  const group = useRef<HTMLFieldSetElement>(null);

  function control(entry: Entry, index: number, { key, label, placeholder, options, isList }: EntryProperty) {
    const read = (text: string) => (isList && text.includes(', ') ? text.split(', ') : text);
    const shared = {
      class: 'input',
      'aria-label': tr(label),
      required: true,
      value: [entry[key]].flat().join(', '),
      onInput: (event: { currentTarget: { value: string } }) =>
        set(entries.with(index, { ...entry, [key]: read(event.currentTarget.value) })),
    };
    if (!options)
      return (
        <input {...shared} placeholder={placeholder} list={key === 'pointer' ? suggestions : undefined} />
      );
    return (
      <select {...shared}>
        {options.map(([option, name]) => (
          <option value={option}>{tr(name)}</option>
        ))}
      </select>
    );
  }

  function remove(index: number) {
    set(entries.toSpliced(index, 1));
    group.current?.querySelector<HTMLElement>(':scope > .button')?.focus();
  }

  return (
    <fieldset class="entries" ref={group}>
      <legend>{title}</legend>
      <p class="hint">{description}</p>
      {entries.map((entry, index) => (
        <div class="entry">
          {properties.map((property) => control(entry, index, property))}
          <IconButton icon="trash" label={tr(t`Remove`)} onClick={() => remove(index)} />
        </div>
      ))}
      <Button icon="add" onClick={() => set([...entries, blank])}>
        {addLabel}
      </Button>
    </fieldset>
  );
}

function FieldRules(props: ControlProps) {
  const roles = useContext(RolesContext).map((role) => [role, role] as const);
  const accesses = [
    ['hidden', t`may not see`],
    ['read-only', t`may not change`],
  ] as const;
  return (
    <ObjectListInput
      {...props}
      title={tr(t`Hidden and read-only fields`)}
      description={tr(
        t`Name a field by its path. A star stands for any key or item. No rule binds an administrator.`,
      )}
      addLabel={tr(t`Add a rule`)}
      properties={[
        { key: 'role', label: t`Role`, options: roles },
        { key: 'access', label: t`Access`, options: accesses },
        { key: 'pointer', label: t`Field`, placeholder: '/items/*/cost' },
      ]}
    />
  );
}

function ArrayKeys(props: ControlProps) {
  return (
    <ObjectListInput
      {...props}
      title={tr(t`What identifies a list's items`)}
      description={tr(
        t`Comparing and merging match items by a property such as id or name. Name another one here, or several, as in “start, end”.`,
      )}
      addLabel={tr(t`Add a list`)}
      properties={[
        { key: 'pointer', label: t`List`, placeholder: '/items' },
        { key: 'key', label: t`Identifying property`, placeholder: 'sku', isList: true },
      ]}
    />
  );
}

export function Rules({ schema, reload }: TabProps) {
  const form = schema.form('settings');
  const pointers = useMemo(() => declaredPointers(new SchemaRegistry(contentOf(schema))), [schema]);
  if (!form) return null;
  return (
    <RolesContext.Provider value={[...schema.data.roles, ...schema.data.readers]}>
      <FormPanel
        title={tr(t`Field rules`)}
        owner={schema}
        form={form}
        fields={['fieldRules', 'arrayKeys']}
        controls={{ fieldRules: FieldRules, arrayKeys: ArrayKeys }}
        onDone={() => {
          toast(tr(t`The rules were saved.`));
          reload();
        }}
      />
      <datalist id={suggestions}>
        {pointers.map((pointer) => (
          <option value={pointer} />
        ))}
      </datalist>
    </RolesContext.Provider>
  );
}
