import type { User } from '../../../../resources.ts';
import { useApi } from '../../../api/client.ts';
import { CollectionPanel } from '../../../components/forms/collection-panel.tsx';
import { AddButton } from '../../../components/forms/forms.tsx';
import { Badge, Byline, toast } from '../../../components/index.ts';
import { t, tr } from '../../../language.ts';
import { manageAddress } from '../addresses.ts';

export function UserBadges({ admin, disabled }: User) {
  return (
    <>
      {admin && <Badge tone="accent">{tr(t`Administrator`)}</Badge>}
      {disabled && <Badge tone="warning">{tr(t`Disabled`)}</Badge>}
    </>
  );
}

export const passwordHints = () => ({ password: tr(t`At least 8 characters.`) });

export function Users() {
  return (
    <CollectionPanel<User>
      title={tr(t`Users`)}
      owner={useApi().root}
      rel="users"
      filters={{ sort: 'natural' }}
      filterLabel={tr(t`Filter users`)}
      empty={null}
      href={({ name }) => manageAddress('users', name)}
      addButton={(list, reload) => (
        <AddButton
          list={list}
          hints={passwordHints()}
          onDone={({ data }) => {
            toast(tr(t`“${data.name}” was added. Give them a role on a schema's Team tab.`));
            reload();
          }}
        />
      )}
    >
      {(user) => (
        <>
          <UserBadges {...user} />
          {user.created && <Byline at={user.created} />}
        </>
      )}
    </CollectionPanel>
  );
}
