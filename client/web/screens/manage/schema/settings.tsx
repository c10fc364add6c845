import { useState } from 'preact/hooks';
import { Control, inputText } from '../../../components/forms/controls.tsx';
import { FormPanel } from '../../../components/forms/forms.tsx';
import type { CustomControlProps } from '../../../components/forms/use-api-form.tsx';
import { Withdraw } from '../../../components/forms/withdrawal.tsx';
import { toast } from '../../../components/index.ts';
import { Panel } from '../../../components/panel.tsx';
import { t, tr } from '../../../language.ts';
import { navigate } from '../../../routing/router.ts';
import { schemaAddress } from '../addresses.ts';
import { reviewControls } from './review-controls.tsx';
import type { TabProps } from './schema-detail.ts';

const fields = [
  'name',
  'roles',
  'decider',
  'blind',
  'separateDuties',
  'review',
  'validation',
  'columns',
  'readers',
  'public',
];

const hints = () => ({
  blind: tr(t`Editors who work blind see only their own line until the document has its final.`),
  separateDuties: tr(
    t`People can then hold several roles. Each document still gets different editors, and nobody reviews their own work.`,
  ),
  columns: tr(t`Paths such as /title, separated by commas. Filtering and sorting by them is fast.`),
  readers: tr(
    t`Readers see the finals and the releases, and no work in progress. Add a role for them under Manage, Roles, and give it under Team.`,
  ),
  public: tr(t`That includes the releases, but no field that is hidden from any role.`),
});

/** Offers only the roles that have no line, since a role cannot both work and only read. */
function ReadersControl({ field, values, ...rest }: CustomControlProps) {
  const [working, chosen] = [[values.roles].flat(), [rest.value].flat()];
  const inline = field.options?.inline?.filter((role) => chosen.includes(role) || !working.includes(role));
  return <Control {...rest} field={{ ...field, options: { ...field.options, inline } }} />;
}

/** The server takes the pointers as a JSON array, with which the form is prefilled, or apart by commas. */
function ColumnsControl({ field, value, onChange, ...rest }: CustomControlProps) {
  const [typed, setTyped] = useState(() => (JSON.parse(inputText(value) || '[]') as string[]).join(', '));
  return (
    <Control
      {...rest}
      field={{ name: field.name, prompt: tr(t`Fields to show in lists and in the queue`) }}
      value={typed}
      onChange={(text) => {
        setTyped(inputText(text));
        onChange(inputText(text).trim() || []);
      }}
    />
  );
}

export function SchemaSettings({ schema, reload }: TabProps) {
  const form = schema.form('settings');
  const withdraw = (
    <Withdraw resource={schema} name={schema.data.name} onDone={reload}>
      {tr(t`The schema leaves every list. You can restore it later.`)}
    </Withdraw>
  );
  return (
    <>
      {form && (
        <FormPanel
          title={tr(t`Roles, review and publishing`)}
          owner={schema}
          form={form}
          fields={fields}
          controls={{ ...reviewControls, readers: ReadersControl, columns: ColumnsControl }}
          hints={hints()}
          onDone={({ data }) => {
            toast(tr(t`The settings were saved.`));
            navigate(schemaAddress(data.name, 'settings'), { replace: true });
            reload();
          }}
        />
      )}
      {schema.form('delete') && (
        <Panel title={tr(t`Withdraw this schema`)} tools={withdraw}>
          <p class="panel-body muted">{tr(t`A schema can be withdrawn once it has no documents.`)}</p>
        </Panel>
      )}
    </>
  );
}
