import { useApi } from '../../api/client.ts';
import { t, tr } from '../../language.ts';
import { Empty, LinkTabs, Page } from '../../components/index.ts';
import { Audit } from './audit.tsx';
import { manageAddress } from './addresses.ts';
import { Roles } from './people/roles.tsx';
import { Account, UserScreen } from './people/user.tsx';
import { Users } from './people/users.tsx';
import { SchemaScreen } from './schema/schema.tsx';
import { Schemas } from './schemas.tsx';
import { ServerSettings } from './settings.tsx';
import './manage.css';

/** `path` is what follows `#/manage/`. */
export function Manage({ path: [chosen = 'schemas', name, ...rest] }: { path: string[] }) {
  const { root, me } = useApi();
  if (chosen === 'schemas' && name) return <SchemaScreen key={name} name={name} path={rest} />;
  if (chosen === 'users' && name) return <UserScreen key={name} name={name} />;

  const sections = [
    { step: 'schemas', name: t`Schemas`, Section: Schemas, isListed: true },
    { step: 'users', name: t`Users`, Section: Users, isListed: me.data.admin },
    { step: 'roles', name: t`Roles`, Section: Roles, isListed: me.data.admin },
    { step: 'audit', name: t`Audit`, Section: Audit, isListed: root.has('audit') },
    { step: 'settings', name: t`Settings`, Section: ServerSettings, isListed: root.has('settings') },
    { step: 'account', name: t`My account`, Section: Account, isListed: true },
  ];
  const current = sections.find(({ step }) => step === chosen);
  const tabs = sections
    .filter(({ isListed }) => isListed)
    .map(({ step, name }) => ({ name: tr(name), href: manageAddress(step), isCurrent: step === chosen }));

  return (
    <Page title={tr(t`Manage`)}>
      <LinkTabs label={tr(t`What to manage`)} tabs={tabs} />
      {current ? (
        <current.Section />
      ) : (
        <Empty icon="search" title={tr(t`There is nothing at this address`)}>
          {tr(t`Choose one of the tabs above.`)}
        </Empty>
      )}
    </Page>
  );
}
