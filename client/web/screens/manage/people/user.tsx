import { Resource } from '../../../../core/index.ts';
import type { User } from '../../../../resources.ts';
import { useApi } from '../../../api/client.ts';
import { FormButton } from '../../../components/forms/forms.tsx';
import { LoadedOrWithdrawn, orWithdrawn, Withdraw } from '../../../components/forms/withdrawal.tsx';
import { EmptyState, Loaded, Page, toast } from '../../../components/index.ts';
import { Panel } from '../../../components/panel.tsx';
import { useLoad } from '../../../hooks/use-load.ts';
import { t, tr } from '../../../language.ts';
import { navigate } from '../../../routing/router.ts';
import { manageAddress, manageBreadcrumb } from '../addresses.ts';
import { Settings } from '../settings.tsx';
import { Tokens } from './tokens.tsx';
import { passwordHints, UserBadges } from './users.tsx';

function Profile({ user, reload }: { user: Resource<User>; reload: () => void }) {
  const form = user.form('password');
  if (!form) {
    return (
      <EmptyState icon="lock" title={tr(t`Only the name is shown to other users`)}>
        {tr(t`Ask an administrator to change this account.`)}
      </EmptyState>
    );
  }
  const change = (
    <FormButton
      owner={user}
      form={form}
      hints={passwordHints()}
      submitLabel={tr(t`Change`)}
      onDone={() => {
        toast(tr(t`The password was changed.`));
        reload();
      }}
    />
  );
  return (
    <>
      <Panel title={tr(t`Password`)} tools={change}>
        <p class="panel-body muted">
          {tr(t`A new password revokes this account's other tokens and sign-ins.`)}
        </p>
      </Panel>
      {user.has('tokens') && <Tokens key={user.etag} user={user} />}
      {user.has('settings') && <Settings key={`${user.etag}:`} owner={user} title={tr(t`Preferences`)} />}
    </>
  );
}

export function Account() {
  const { me } = useApi();
  const load = useLoad((signal) => me.refresh({ signal }), [me]);
  return <Loaded load={load}>{(user) => <Profile user={user} reload={load.reload} />}</Loaded>;
}

export function UserScreen({ name }: { name: string }) {
  const { root } = useApi();
  const load = useLoad((signal) => orWithdrawn(root.follow('users').find<User>(name).get({ signal })), []);
  const user = load.value instanceof Resource ? load.value : undefined;

  const actions = user && (
    <>
      <FormButton
        owner={user}
        form={user.form()}
        submitLabel={tr(t`Save`)}
        onDone={({ data }) => {
          navigate(manageAddress('users', data.name), { replace: true });
          load.reload();
        }}
      />
      <Withdraw resource={user} name={name} onDone={load.reload}>
        {tr(
          t`This ends the user's sign-ins. Their name stays on their work, and you can restore them later.`,
        )}
      </Withdraw>
    </>
  );
  return (
    <Page
      title={user?.data.name ?? name}
      breadcrumbs={[manageBreadcrumb(), { name: tr(t`Users`), href: manageAddress('users') }]}
      badges={user && <UserBadges {...user.data} />}
      actions={actions}
    >
      <LoadedOrWithdrawn load={load} name={name}>
        {(resource) => <Profile user={resource} reload={load.reload} />}
      </LoadedOrWithdrawn>
    </Page>
  );
}
