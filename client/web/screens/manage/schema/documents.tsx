import type { Document } from '../../../../resources.ts';
import { t, tr } from '../../../language.ts';
import { DocumentMarks, Empty, toast } from '../../../components/index.ts';
import { AddButton } from '../../../components/forms/forms.tsx';
import { sourceInput } from '../../../components/forms/json-input.tsx';
import { schemaAddress } from '../addresses.ts';
import { Things } from '../../../components/forms/collection-panel.tsx';
import type { TabProps } from './schema-detail.ts';

const controls = { text: sourceInput(t`Content`) };

export function Documents({ schema }: TabProps) {
  const importing = schema.form() && (
    <a class="button" href={schemaAddress(schema.data.name, 'files')}>
      {tr(t`Import documents`)}
    </a>
  );
  return (
    <Things<Document>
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
        <AddButton
          list={list}
          wide
          fields={['name', 'text']}
          controls={controls}
          onDone={({ data }) => {
            toast(tr(t`“${data.name}” was added.`));
            reload();
          }}
        />
      )}
    >
      {(document) => <DocumentMarks {...document} />}
    </Things>
  );
}
