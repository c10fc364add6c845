import { useState } from 'preact/hooks';
import { Resource } from '../../../../core/index.ts';
import type { Document, Line, Revision, Schema } from '../../../../resources.ts';
import { CollectionPanel } from '../../../components/forms/collection-panel.tsx';
import { FormButton } from '../../../components/forms/forms.tsx';
import { LoadedOrWithdrawn, orWithdrawn, Purge, Withdraw } from '../../../components/forms/withdrawal.tsx';
import { Byline, Page, StatusBadge, statusOf } from '../../../components/index.ts';
import { useLoad } from '../../../hooks/use-load.ts';
import { t, tr } from '../../../language.ts';
import { editAddress, fullName } from '../../../routing/addresses.ts';
import { navigate } from '../../../routing/router.ts';
import { manageBreadcrumb, schemaAddress } from '../addresses.ts';
import { Team } from '../people/team.tsx';

function DocumentPanels({ document }: { document: Resource<Document> }) {
  // Withdrawing a line hides its revisions, so this count remounts the list of revisions.
  const [withdrawnLineCount, setWithdrawnLineCount] = useState(0);
  return (
    <>
      <Team
        scope={document}
        title={tr(t`Assigned to this document alone`)}
        hint={tr(t`The schema's team works on it already. A role here gives somebody only this document.`)}
      />
      <CollectionPanel<Line>
        title={tr(t`Lines`)}
        owner={document}
        rel="lines"
        empty={null}
        actions={(line, reload) => (
          <Withdraw
            resource={line}
            name={line.data.name}
            quiet
            onDone={() => {
              reload();
              setWithdrawnLineCount((count) => count + 1);
            }}
          >
            {tr(
              t`The document no longer waits for this role, and its revisions are hidden. You can restore it later.`,
            )}
          </Withdraw>
        )}
      >
        {(line) => <StatusBadge status={statusOf(line)} />}
      </CollectionPanel>
      <CollectionPanel<Revision>
        key={withdrawnLineCount}
        title={tr(t`Revisions`)}
        owner={document}
        rel="revisions"
        filters={{ sort: '-time', limit: 10 }}
        empty={null}
        nameOf={fullName}
        actions={(revision, reload) => (
          <Withdraw resource={revision} name={fullName(revision.data)} quiet onDone={reload}>
            {tr(t`The revision leaves the history and keeps its number. You can restore it later.`)}
          </Withdraw>
        )}
      >
        {({ message, author, created }) => (
          <>
            <span class="muted">{message}</span>
            <Byline author={author} at={created} />
          </>
        )}
      </CollectionPanel>
    </>
  );
}

export function ManageDocumentScreen({ schema, name }: { schema: Resource<Schema>; name: string }) {
  const load = useLoad(
    (signal) => orWithdrawn(schema.follow('documents').find<Document>(name).get({ signal })),
    [],
  );
  const document = load.value instanceof Resource ? load.value : undefined;
  const listAddress = schemaAddress(schema.data.name, 'documents');
  const leave = () => navigate(listAddress, { replace: true });

  const actions = document && (
    <>
      <a class="button" href={editAddress({ schema: schema.data.name, document: name })}>
        {tr(t`Open the document`)}
      </a>
      <FormButton
        owner={document}
        form={document.form()}
        onDone={({ data }) =>
          navigate(schemaAddress(schema.data.name, 'documents', data.name), { replace: true })
        }
      />
      <Withdraw resource={document} name={name} onDone={load.reload}>
        {tr(t`The document leaves every list, with its lines and revisions. You can restore it later.`)}
      </Withdraw>
      <Purge resource={document} name={name} onDone={leave} />
    </>
  );
  return (
    <Page
      title={document?.data.name ?? name}
      breadcrumbs={[manageBreadcrumb(), { name: schema.data.name, href: listAddress }]}
      badges={document && <StatusBadge status={document.data.status} />}
      actions={actions}
    >
      <LoadedOrWithdrawn load={load} name={name} onPurged={leave}>
        {(resource) => <DocumentPanels document={resource} />}
      </LoadedOrWithdrawn>
    </Page>
  );
}
