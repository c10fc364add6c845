import type { Document } from '../../../../resources.ts';
import { CollectionPanel } from '../../../components/forms/collection-panel.tsx';
import { AddButton } from '../../../components/forms/forms.tsx';
import { sourceInput } from '../../../components/forms/json-input.tsx';
import { DocumentMetadata, EmptyState, toast } from '../../../components/index.ts';
import { t, tr } from '../../../language.ts';
import { schemaAddress } from '../addresses.ts';
import type { TabProps } from './schema-detail.ts';

const controls = { text: sourceInput(t`Content`) };

export function Documents({ schema }: TabProps) {
  const importLink = schema.form() && (
    <a class="button" href={schemaAddress(schema.data.name, 'files')}>
      {tr(t`Import documents`)}
    </a>
  );
  return (
    <CollectionPanel<Document>
      title={tr(t`Documents`)}
      owner={schema}
      rel="documents"
      filters={{ sort: 'natural' }}
      filterLabel={tr(t`Filter documents`)}
      href={({ name }) => schemaAddress(schema.data.name, 'documents', name)}
      empty={
        <EmptyState title={tr(t`No documents yet`)} action={importLink}>
          {tr(importLink ? t`Add one, or import many from files.` : t`Ask an administrator to add some.`)}
        </EmptyState>
      }
      addButton={(list, reload) => (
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
      {(document) => <DocumentMetadata {...document} />}
    </CollectionPanel>
  );
}
