import type { Form } from '../../../../core/index.ts';
import { Control, inputText } from '../../../components/forms/controls.tsx';
import { Checkbox, Field } from '../../../components/index.ts';
import { t, tr } from '../../../language.ts';
import type { ImportOptions } from './import-file.ts';

export interface OptionProps {
  options: ImportOptions;
  onChange: (changes: ImportOptions) => void;
}

export const rolesIn = ({ properties }: Form): string[] =>
  (properties.find(({ name }) => name === 'role')?.options?.inline ?? []).map(inputText);

/** Where JSON and YAML files have their names and contents. */
export function RecordFields({ options, onChange }: OptionProps) {
  return (
    <div class="field-grid">
      <Field label={tr(t`Each file holds`)}>
        {(control) => (
          <select
            {...control}
            value={options.isDocumentPerFile ? 'one' : 'many'}
            onChange={(event) => onChange({ isDocumentPerFile: event.currentTarget.value === 'one' })}
          >
            <option value="many">{tr(t`Many records, one for each document`)}</option>
            <option value="one">{tr(t`One document, named after the file`)}</option>
          </select>
        )}
      </Field>
      {!options.isDocumentPerFile && (
        <>
          <Control
            field={{ name: 'name', prompt: tr(t`Where a record has its name`) }}
            hint={tr(t`A path such as /id. Empty means /name.`)}
            value={options.name}
            onChange={(name) => onChange({ name: inputText(name) })}
          />
          <Control
            field={{ name: 'content', prompt: tr(t`Where it has its content`) }}
            hint={tr(t`Empty suits a whole record, or an export.`)}
            value={options.content}
            onChange={(content) => onChange({ content: inputText(content) })}
          />
        </>
      )}
    </div>
  );
}

/** What becomes of a record without a name, and of one whose document exists. */
export function UpdateFields({
  options,
  onChange,
  roles,
  canCreate,
}: OptionProps & { roles: string[]; canCreate: boolean }) {
  return (
    <>
      <div class="field-grid">
        <Field label={tr(t`Where a document exists with other content`)}>
          {(control) => (
            <select
              {...control}
              value={options.role ?? ''}
              onChange={({ currentTarget: { value } }) =>
                onChange({ role: value, final: Boolean(value) && options.final })
              }
            >
              {canCreate && <option value="">{tr(t`Leave it, and report the record`)}</option>}
              {roles.map((role) => (
                <option value={role}>{tr(t`Save the record in the line of ${role}`)}</option>
              ))}
            </select>
          )}
        </Field>
      </div>
      {options.role && (
        <Checkbox
          label={tr(t`Save changed records as final`)}
          checked={options.final === true}
          onChange={(final) => onChange({ final })}
        />
      )}
      {canCreate && !options.isDocumentPerFile && (
        <Checkbox
          label={tr(t`Make up a name for each record that has none`)}
          checked={options.generateNames === true}
          onChange={(generateNames) => onChange({ generateNames })}
        />
      )}
    </>
  );
}
