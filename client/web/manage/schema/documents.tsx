import { t, tr } from '../../language.ts';
import { Byline, StatusBadge } from '../../parts/index.ts';
import type { DocumentData } from '../../shapes.ts';
import { Empty, toast } from '../../ui/index.ts';
import { FormButton } from '../kit/forms.tsx';
import { SourceControl } from '../kit/json-input.tsx';
import { schemaAddress } from '../kit/places.ts';
import { Things } from '../kit/things.tsx';
import type { FormProps } from '../kit/use-form.tsx';
import type { TabProps } from './managed.ts';

const controls: FormProps['controls'] = {
  text: (props) => <SourceControl {...props} label={tr(t`Content`)} />,
};

export function Documents({ schema }: TabProps) {
  const importing = schema.form() && (
    <a class="button" href={schemaAddress(schema.data.name, 'files')}>
      {tr(t`Import documents`)}
    </a>
  );
  return (
    <Things<DocumentData>
      title={tr(t`Documents`)}
      owner={schema}
      rel="documents"
      filterLabel={tr(t`Filter documents`)}
      href={({ name }) => schemaAddress(schema.data.name, 'documents', name)}
      empty={
        <Empty title={tr(t`No documents yet`)} action={importing}>
          {tr(importing ? t`Add one, or import many from files.` : t`Ask an administrator to add some.`)}
        </Empty>
      }
      adder={(list, reload) => (
        <FormButton
          owner={list}
          form={list.form()}
          kind="primary"
          icon="add"
          wide
          verb={tr(t`Add`)}
          fields={['name', 'text']}
          controls={controls}
          onDone={({ data }) => {
            toast(tr(t`“${data.name}” was added.`));
            reload();
          }}
        />
      )}
    >
      {({ status, author, updated }) => (
        <>
          <StatusBadge status={status} />
          <Byline author={author} at={updated} />
        </>
      )}
    </Things>
  );
}
