import { useState } from 'preact/hooks';
import { Resource } from '../../../../core/index.ts';
import type { Document, Line, Revision, Schema } from '../../../../resources.ts';
import { editAddress, fullName } from '../../../routing/addresses.ts';
import { t, tr } from '../../../language.ts';
import { Byline, Page, StatusBadge, statusOf } from '../../../components/index.ts';
import { useLoad } from '../../../hooks/use-load.ts';
import { go } from '../../../routing/router.ts';
import { FormButton } from '../../../components/forms/forms.tsx';
import { manageTrail, schemaAddress } from '../addresses.ts';
import { Things } from '../../../components/forms/collection-panel.tsx';
import { orWithdrawn, Present, Purge, Withdraw } from '../../../components/forms/withdrawal.tsx';
import { Team } from '../people/team.tsx';

function Parts({ document }: { document: Resource<Document> }) {
  // A line takes its revisions with it.
  const [linesTaken, setLinesTaken] = useState(0);
  return (
    <>
      <Team
        place={document}
        title={tr(t`Assigned to this document alone`)}
        advice={tr(t`The schema's team works on it already. A role here gives somebody only this document.`)}
      />
      <Things<Line>
        title={tr(t`Lines`)}
        owner={document}
        rel="lines"
        empty={null}
        actions={(line, reload) => (
          <Withdraw
            thing={line}
            name={line.data.name}
            quiet
            onDone={() => {
              reload();
              setLinesTaken((count) => count + 1);
            }}
          >
            {tr(
              t`The document no longer waits for this role, and its revisions are hidden. You can restore it later.`,
            )}
          </Withdraw>
        )}
      >
        {(line) => <StatusBadge status={statusOf(line)} />}
      </Things>
      <Things<Revision>
        key={linesTaken}
        title={tr(t`Revisions`)}
        owner={document}
        rel="revisions"
        filters={{ sort: '-time', limit: 10 }}
        empty={null}
        nameOf={fullName}
        actions={(revision, reload) => (
          <Withdraw thing={revision} name={fullName(revision.data)} quiet onDone={reload}>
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
      </Things>
    </>
  );
}

export function DocumentScreen({ schema, name }: { schema: Resource<Schema>; name: string }) {
  const load = useLoad(
    (signal) => orWithdrawn(schema.follow('documents').find<Document>(name).get({ signal })),
    [],
  );
  const document = load.value instanceof Resource ? load.value : undefined;
  const listAddress = schemaAddress(schema.data.name, 'documents');
  const leave = () => go(listAddress, { replace: true });

  const actions = document && (
    <>
      <a class="button" href={editAddress({ schema: schema.data.name, document: name })}>
        {tr(t`Open the document`)}
      </a>
      <FormButton
        owner={document}
        form={document.form()}
        onDone={({ data }) => go(schemaAddress(schema.data.name, 'documents', data.name), { replace: true })}
      />
      <Withdraw thing={document} name={name} onDone={load.reload}>
        {tr(t`The document leaves every list, with its lines and revisions. You can restore it later.`)}
      </Withdraw>
      <Purge thing={document} name={name} onDone={leave} />
    </>
  );
  return (
    <Page
      title={document?.data.name ?? name}
      trail={[manageTrail(), { name: schema.data.name, href: listAddress }]}
      marks={document && <StatusBadge status={document.data.status} />}
      actions={actions}
    >
      <Present load={load} name={name} onPurged={leave}>
        {(present) => <Parts document={present} />}
      </Present>
    </Page>
  );
}
