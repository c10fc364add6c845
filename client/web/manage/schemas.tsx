import { useApi } from '../api.ts';
import { t, tr } from '../language.ts';
import { Byline } from '../parts/index.ts';
import { go } from '../router.ts';
import type { SchemaData } from '../shapes.ts';
import { Badge, Empty, toast } from '../ui/index.ts';
import { FormButton } from './kit/forms.tsx';
import { SourceControl } from './kit/json-input.tsx';
import { schemaAddress } from './kit/places.ts';
import { Things } from './kit/things.tsx';
import type { FormProps } from './kit/use-form.tsx';

const controls: FormProps['controls'] = {
  text: (props) => <SourceControl {...props} label={tr(t`JSON Schema`)} />,
};

export function Schemas() {
  const { root, me } = useApi();
  const advice = me.data.admin
    ? t`A schema says what its documents hold. Add one by pasting or dropping a JSON Schema.`
    : t`Ask an administrator to assign you a role.`;
  return (
    <Things<SchemaData>
      title={tr(t`Schemas`)}
      owner={root}
      rel="schemas"
      filterLabel={tr(t`Filter schemas`)}
      empty={<Empty title={tr(t`No schemas yet`)}>{tr(advice)}</Empty>}
      href={({ name }) => schemaAddress(name)}
      adder={(list) => (
        <FormButton
          owner={list}
          form={list.form()}
          kind="primary"
          icon="add"
          wide
          verb={tr(t`Add`)}
          fields={['name', 'text', 'assertFormat', 'roles', 'decider', 'blind']}
          controls={controls}
          onDone={({ data }) => {
            toast(tr(t`“${data.name}” was added.`));
            go(schemaAddress(data.name, 'documents'));
          }}
        />
      )}
    >
      {({ version, created, blind }) => (
        <>
          {blind && <Badge icon="lock">{tr(t`Blind`)}</Badge>}
          <Byline author={tr(t`Version ${version}`)} at={created} />
        </>
      )}
    </Things>
  );
}
