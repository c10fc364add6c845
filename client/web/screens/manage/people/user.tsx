import { Resource } from '../../../../core/index.ts';
import type { User } from '../../../../resources.ts';
import { useApi } from '../../../api/client.ts';
import { t, tr } from '../../../language.ts';
import { Empty, Loaded, Page, toast } from '../../../components/index.ts';
import { useLoad } from '../../../hooks/use-load.ts';
import { go } from '../../../routing/router.ts';
import { FormButton } from '../../../components/forms/forms.tsx';
import { Panel } from '../../../components/panel.tsx';
import { manageAddress, manageTrail } from '../addresses.ts';
import { orWithdrawn, Present, Withdraw } from '../../../components/forms/withdrawal.tsx';
import { Settings } from '../settings.tsx';
import { Tokens } from './tokens.tsx';
import { passwordHints, UserMarks } from './users.tsx';

function Profile({ user, reload }: { user: Resource<User>; reload: () => void }) {
  const form = user.form('password');
  if (!form) {
    return (
      <Empty icon="lock" title={tr(t`Only the name is shown to other users`)}>
        {tr(t`Ask an administrator to change this account.`)}
      </Empty>
    );
  }
  const change = (
    <FormButton
      owner={user}
      form={form}
      hints={passwordHints()}
      verb={tr(t`Change`)}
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
        verb={tr(t`Save`)}
        onDone={({ data }) => {
          go(manageAddress('users', data.name), { replace: true });
          load.reload();
        }}
      />
      <Withdraw thing={user} name={name} onDone={load.reload}>
        {tr(
          t`This ends the user's sign-ins. Their name stays on their work, and you can restore them later.`,
        )}
      </Withdraw>
    </>
  );
  return (
    <Page
      title={user?.data.name ?? name}
      trail={[manageTrail(), { name: tr(t`Users`), href: manageAddress('users') }]}
      marks={user && <UserMarks {...user.data} />}
      actions={actions}
    >
      <Present load={load} name={name}>
        {(present) => <Profile user={present} reload={load.reload} />}
      </Present>
    </Page>
  );
}
