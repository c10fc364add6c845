import type { Schema } from '../../../resources.ts';
import { useApi } from '../../api/client.ts';
import { CollectionPanel } from '../../components/forms/collection-panel.tsx';
import { AddButton } from '../../components/forms/forms.tsx';
import { EmptyState, SchemaMetadata, toast } from '../../components/index.ts';
import { t, tr } from '../../language.ts';
import { address, navigate } from '../../routing/router.ts';
import { schemaAddress } from './addresses.ts';
import { reviewControls } from './schema/review-controls.tsx';
import { SchemaSourceControl } from './schema/schema-source.tsx';

const controls = { text: SchemaSourceControl, ...reviewControls };

export function Schemas() {
  const { root, me } = useApi();
  const hint = me.data.admin
    ? t`A schema says what its documents hold. Add one by pasting or dropping a JSON Schema.`
    : t`Ask an administrator to assign you a role.`;
  return (
    <CollectionPanel<Schema>
      title={tr(t`Schemas`)}
      owner={root}
      rel="schemas"
      filters={{ sort: 'natural' }}
      filterLabel={tr(t`Filter schemas`)}
      empty={<EmptyState title={tr(t`No schemas yet`)}>{tr(hint)}</EmptyState>}
      href={({ name }) => schemaAddress(name)}
      addButton={(list) => (
        <>
          {list.form('infer') && (
            <a class="button" href={address(['start'])}>
              {tr(t`Start from data files`)}
            </a>
          )}
          <AddButton
            list={list}
            wide
            fields={[
              'name',
              'text',
              'assertFormat',
              'roles',
              'decider',
              'blind',
              'review',
              'separateDuties',
              'validation',
            ]}
            controls={controls}
            onDone={({ data }) => {
              toast(tr(t`“${data.name}” was added.`));
              navigate(schemaAddress(data.name, 'documents'));
            }}
          />
        </>
      )}
    >
      {(schema) => <SchemaMetadata {...schema} />}
    </CollectionPanel>
  );
}
