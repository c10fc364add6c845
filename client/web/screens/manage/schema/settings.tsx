import { FormPanel } from '../../../components/forms/forms.tsx';
import { Withdraw } from '../../../components/forms/withdrawal.tsx';
import { toast } from '../../../components/index.ts';
import { Panel } from '../../../components/panel.tsx';
import { t, tr } from '../../../language.ts';
import { navigate } from '../../../routing/router.ts';
import { schemaAddress } from '../addresses.ts';
import { reviewControls } from './review-controls.tsx';
import type { TabProps } from './schema-detail.ts';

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
          title={tr(t`Name, roles and review`)}
          description={tr(
            t`Editors who work blind see only their own line until the document has its final.`,
          )}
          owner={schema}
          form={form}
          fields={['name', 'roles', 'decider', 'blind', 'review', 'validation']}
          controls={reviewControls}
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
