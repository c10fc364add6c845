import { useApi } from '../../api/client.ts';
import { EmptyState, LinkTabs, Page } from '../../components/index.ts';
import { t, tr } from '../../language.ts';
import { manageAddress } from './addresses.ts';
import { Audit } from './audit.tsx';
import { Roles } from './people/roles.tsx';
import { Account, UserScreen } from './people/user.tsx';
import { Users } from './people/users.tsx';
import { SchemaScreen } from './schema/schema.tsx';
import { Schemas } from './schemas.tsx';
import { ServerSettings } from './settings.tsx';
import { WebhookScreen } from './webhooks/webhook.tsx';
import { Webhooks } from './webhooks/webhooks.tsx';
import './manage.css';

/** The management screens. `path` is the part of the address after `#/manage/`. */
export function Manage({ path: [chosen = 'schemas', name, ...rest] }: { path: string[] }) {
  const { root, me } = useApi();
  if (chosen === 'schemas' && name) return <SchemaScreen key={name} name={name} path={rest} />;
  if (chosen === 'users' && name) return <UserScreen key={name} name={name} />;
  if (chosen === 'webhooks' && name) return <WebhookScreen key={name} id={name} />;

  const sections = [
    { segment: 'schemas', name: t`Schemas`, Section: Schemas, isListed: true },
    { segment: 'users', name: t`Users`, Section: Users, isListed: me.data.admin },
    { segment: 'roles', name: t`Roles`, Section: Roles, isListed: me.data.admin },
    { segment: 'webhooks', name: t`Webhooks`, Section: Webhooks, isListed: root.has('webhooks') },
    { segment: 'audit', name: t`Audit`, Section: Audit, isListed: root.has('audit') },
    { segment: 'settings', name: t`Settings`, Section: ServerSettings, isListed: root.has('settings') },
    { segment: 'account', name: t`My account`, Section: Account, isListed: true },
  ];
  const current = sections.find(({ segment }) => segment === chosen);
  const tabs = sections
    .filter(({ isListed }) => isListed)
    .map(({ segment, name }) => ({
      name: tr(name),
      href: manageAddress(segment),
      isCurrent: segment === chosen,
    }));

  return (
    <Page title={tr(t`Manage`)}>
      <LinkTabs label={tr(t`What to manage`)} tabs={tabs} />
      {current ? (
        <current.Section />
      ) : (
        <EmptyState icon="search" title={tr(t`There is nothing at this address`)}>
          {tr(t`Choose one of the tabs above.`)}
        </EmptyState>
      )}
    </Page>
  );
}
