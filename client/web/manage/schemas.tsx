import type { Schema } from '../../resources.ts';
import { useApi } from '../api.ts';
import { t, tr } from '../language.ts';
import { SchemaMarks } from '../parts/index.ts';
import { go } from '../router.ts';
import { Empty, toast } from '../ui/index.ts';
import { AddButton } from './kit/forms.tsx';
import { sourceInput } from './kit/json-input.tsx';
import { schemaAddress } from './kit/places.ts';
import { Things } from './kit/things.tsx';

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
