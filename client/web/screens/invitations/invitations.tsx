import { useState } from 'preact/hooks';
import type { Resource } from '../../../core/index.ts';
import type { Named } from '../../../resources.ts';
import { CollectionPanel } from '../../components/forms/collection-panel.tsx';
import { AddButton } from '../../components/forms/forms.tsx';
import { Withdraw } from '../../components/forms/withdrawal.tsx';
import { Badge, Button, Dialog, EmptyState } from '../../components/index.ts';
import { currentLanguage, t, tr } from '../../language.ts';
import { InvitationLink } from './invitation-link.tsx';

interface Invitation extends Named {
  roles: string[];
  userName?: string;
  expires: string;
  link?: string;
}

const dateOf = (time: string) =>
  new Date(time).toLocaleString(currentLanguage(), { dateStyle: 'medium', timeStyle: 'short' });

/** A schema's open invitations, with buttons to make and revoke them. Only administrators get it. */
export function Invitations({ schema }: { schema: Resource<unknown> }) {
  const [link, setLink] = useState<string>();
  if (!schema.has('invitations')) return null;
  const close = () => setLink(undefined);
  const done = (
    <Button kind="primary" onClick={close}>
      {tr(t`Done`)}
    </Button>
  );
  return (
    <>
      <CollectionPanel<Invitation>
        title={tr(t`Invitations`)}
        owner={schema}
        rel="invitations"
        filters={{ sort: '-time' }}
        empty={
          <EmptyState icon="lock" title={tr(t`No open invitations`)}>
            {tr(t`Whoever gets an invitation's link picks a password and has their roles.`)}
          </EmptyState>
        }
        addButton={(list, reload) => (
          <AddButton<Invitation>
            list={list}
            kind="plain"
            submitLabel={tr(t`Make a link`)}
            fields={['roles', 'name']}
            onDone={({ data }) => {
              setLink(data.link);
              reload();
            }}
          />
        )}
        actions={(invitation, reload) => (
          <Withdraw resource={invitation} name={invitation.data.name} quiet onDone={reload}>
            {tr(t`The link stops working at once. This cannot be undone.`)}
          </Withdraw>
        )}
      >
        {({ roles, userName, expires }) => (
          <>
            {userName !== undefined && roles.map((role) => <Badge key={role}>{role}</Badge>)}
            <span class="byline">{tr(t`Until ${dateOf(expires)}`)}</span>
          </>
        )}
      </CollectionPanel>
      {link && (
        <Dialog title={tr(t`Your new invitation`)} actions={done} onClose={close}>
          <InvitationLink label={tr(t`Link`)} link={link} />
        </Dialog>
      )}
    </>
  );
}
