import type { Schema } from '../../../resources.ts';
import { useApi } from '../../api/client.ts';
import { t, tr } from '../../language.ts';
import { Empty, SchemaMarks, toast } from '../../components/index.ts';
import { go } from '../../routing/router.ts';
import { AddButton } from '../../components/forms/forms.tsx';
import { sourceInput } from '../../components/forms/json-input.tsx';
import { schemaAddress } from './addresses.ts';
import { Things } from '../../components/forms/collection-panel.tsx';

const controls = { text: sourceInput(t`JSON Schema`) };

export function Schemas() {
  const { root, me } = useApi();
  const advice = me.data.admin
    ? t`A schema says what its documents hold. Add one by pasting or dropping a JSON Schema.`
    : t`Ask an administrator to assign you a role.`;
  return (
    <Things<Schema>
      title={tr(t`Schemas`)}
      owner={root}
      rel="schemas"
      filterLabel={tr(t`Filter schemas`)}
      empty={<Empty title={tr(t`No schemas yet`)}>{tr(advice)}</Empty>}
      href={({ name }) => schemaAddress(name)}
      adder={(list) => (
        <AddButton
          list={list}
          wide
          fields={['name', 'text', 'assertFormat', 'roles', 'decider', 'blind']}
          controls={controls}
          onDone={({ data }) => {
            toast(tr(t`“${data.name}” was added.`));
            go(schemaAddress(data.name, 'documents'));
          }}
        />
      )}
    >
      {(schema) => <SchemaMarks {...schema} />}
    </Things>
  );
}
