import type { Form, Resource } from '../../../../core/index.ts';
import type { ImportReport } from '../../../../resources.ts';
import { sheetFields, sheetOptionsIn } from '../../../../sheet-options.ts';
import { Control, inputText } from '../../../components/forms/controls.tsx';
import { FormError } from '../../../components/forms/form-error.tsx';
import { Badge, Field, Notice } from '../../../components/index.ts';
import { useLoad } from '../../../hooks/use-load.ts';
import { t, tr } from '../../../language.ts';
import type { OptionProps } from './import-fields.tsx';
import './columns-preview.css';

type Column = NonNullable<ImportReport['columns']>[number];

/** Each preview uploads the file, so it waits until the typing pauses. */
const typingPauseMs = 300;

const uses = { name: t`The document's name`, revision: t`The exported revision`, ignored: t`Ignored` };

function ColumnTable({ caption, columns }: { caption: string; columns: Column[] }) {
  return (
    <div class="columns-preview" role="group" aria-label={caption} tabIndex={0}>
      <table>
        <caption>{caption}</caption>
        <thead>
          <tr>
            <th scope="col">{tr(t`Column`)}</th>
            <th scope="col">{tr(t`Becomes`)}</th>
            <th scope="col">{tr(t`First values`)}</th>
          </tr>
        </thead>
        <tbody>
          {columns.map(({ column, header, use, pointer, samples, problem }) => (
            <tr>
              <th scope="row">
                <span class="muted">{column}</span> <bdi>{header}</bdi>
              </th>
              <td>
                {pointer !== undefined && <code>{pointer || '/'}</code>}
                {use !== 'content' && (
                  <Badge tone={use === 'ignored' ? 'warning' : undefined}>{tr(uses[use])}</Badge>
                )}
              </td>
              <td>
                {samples.map((sample) => (
                  <code>{sample}</code>
                ))}
                {problem && <Notice tone="warning">{problem}</Notice>}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

function NameColumn({ columns, options, onChange }: OptionProps & { columns: Column[] }) {
  const headers = columns.map(({ header }) => header).filter(Boolean);
  const chosen = columns.find(({ use }) => use === 'name')?.header;
  return (
    <div class="field-grid">
      <Field label={tr(t`The column with the documents' names`)}>
        {(control) => (
          <select
            {...control}
            value={options.name || (chosen ?? '')}
            onChange={(event) => onChange({ name: event.currentTarget.value })}
          >
            <option value="">{tr(t`None is chosen`)}</option>
            {headers.map((header) => (
              <option value={header}>{header}</option>
            ))}
          </select>
        )}
      </Field>
    </div>
  );
}

/** Shows how the server reads a spreadsheet's columns, with the options that change that. */
export function ColumnsPreview({
  documents,
  form,
  file,
  options,
  onChange,
}: OptionProps & { documents: Resource<unknown>; form: Form; file: File }) {
  const { name, role } = options;
  const fields = sheetOptionsIn(options);
  const { value: report, error } = useLoad(
    async (signal) => {
      await new Promise((resolve) => setTimeout(resolve, typingPauseMs));
      const values = { ...fields, name, role, file, preview: true };
      return (await documents.submit<ImportReport>(values, { form: 'import', signal })).data;
    },
    [file, name, ...Object.values(fields)],
    { keep: true },
  );
  const columns = error === undefined ? report?.columns : undefined;
  const needsOptions = error !== undefined || columns?.some(({ problem }) => problem);

  return (
    <>
      <FormError error={error} />
      {!report && error === undefined && <progress aria-label={tr(t`Reading the columns`)} />}
      {columns && (
        <>
          <ColumnTable caption={tr(t`The columns of ${file.name}`)} columns={columns} />
          {report?.notes?.map((note) => (
            <p class="hint">{note}</p>
          ))}
          <NameColumn columns={columns} options={options} onChange={onChange} />
        </>
      )}
      <details class="sheet-options" open={needsOptions || Object.values(fields).some(Boolean)}>
        <summary>{tr(t`How to read the file`)}</summary>
        <div class="field-grid">
          {form.properties.flatMap((field) => {
            const option = sheetFields.find((each) => each === field.name);
            if (!option) return [];
            // A choice can be taken back, and the hint is the name by which messages ask for the option.
            const choices = options[option] && field.options?.inline;
            return (
              <Control
                field={
                  choices ? { ...field, options: { ...field.options, inline: ['', ...choices] } } : field
                }
                hint={option}
                value={options[option]}
                onChange={(value) => onChange({ [option]: inputText(value) })}
              />
            );
          })}
        </div>
      </details>
    </>
  );
}
