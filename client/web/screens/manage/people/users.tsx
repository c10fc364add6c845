import type { User } from '../../../../resources.ts';
import { useApi } from '../../../api/client.ts';
import { t, tr } from '../../../language.ts';
import { Badge, Byline, toast } from '../../../components/index.ts';
import { AddButton } from '../../../components/forms/forms.tsx';
import { manageAddress } from '../addresses.ts';
import { Things } from '../../../components/forms/collection-panel.tsx';

export function UserMarks({ admin, disabled }: User) {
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
    <Things<User>
      title={tr(t`Users`)}
      owner={useApi().root}
      rel="users"
      filterLabel={tr(t`Filter users`)}
      empty={null}
      href={({ name }) => manageAddress('users', name)}
      adder={(list, reload) => (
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
          <UserMarks {...user} />
          {user.created && <Byline at={user.created} />}
        </>
      )}
    </Things>
  );
}
