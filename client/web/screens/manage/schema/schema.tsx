import { Resource } from '../../../../core/index.ts';
import { useApi } from '../../../api/client.ts';
import { LoadedOrWithdrawn, orWithdrawn } from '../../../components/forms/withdrawal.tsx';
import { Badge, LinkTabs, Page } from '../../../components/index.ts';
import { useLoad } from '../../../hooks/use-load.ts';
import { t, tr } from '../../../language.ts';
import { address } from '../../../routing/router.ts';
import { manageBreadcrumb, schemaAddress } from '../addresses.ts';
import { Team } from '../people/team.tsx';
import { Transfer } from '../transfer/transfer.tsx';
import { ManageDocumentScreen } from './document.tsx';
import { Documents } from './documents.tsx';
import { Progress } from './progress.tsx';
import { Rules } from './rules.tsx';
import type { SchemaDetail, TabProps } from './schema-detail.ts';
import { SchemaSettings } from './settings.tsx';
import { Versions } from './versions.tsx';

function SchemaTeam({ schema }: TabProps) {
  const hint = tr(t`A user with a role here works in that role's line of every document.`);
  return <Team scope={schema} title={tr(t`Who has which role`)} hint={hint} />;
}

/** The schema screen's tabs. A tab with a `form` is shown only if the API offers that form to this user. */
const tabs = [
  { segment: 'progress', name: t`Progress`, Tab: Progress },
  { segment: 'documents', name: t`Documents`, Tab: Documents },
  { segment: 'files', name: t`Import and export`, Tab: Transfer },
  { segment: 'versions', name: t`Versions`, Tab: Versions },
  { segment: 'team', name: t`Team`, Tab: SchemaTeam },
  { segment: 'rules', name: t`Field rules`, Tab: Rules, form: 'settings' },
  { segment: 'settings', name: t`Settings`, Tab: SchemaSettings, form: 'settings' },
];

function SchemaTabs({ schema, reload, chosen }: TabProps & { chosen?: string }) {
  const offered = tabs.filter(({ form }) => !form || schema.form(form));
  const { segment: current = 'progress', Tab = Progress } =
    offered.find(({ segment }) => segment === chosen) ?? {};
  const links = offered.map(({ segment, name }) => ({
    name: tr(name),
    href: schemaAddress(schema.data.name, segment),
    isCurrent: segment === current,
  }));
  return (
    <>
      <LinkTabs label={tr(t`Parts of this schema`)} tabs={links} />
      <Tab schema={schema} reload={reload} />
    </>
  );
}

export function SchemaScreen({ name, path: [tab, document] }: { name: string; path: string[] }) {
  const { root } = useApi();
  const load = useLoad(
    (signal) => orWithdrawn(root.follow('schemas').find<SchemaDetail>(name).get({ signal })),
    [],
  );
  const schema = load.value instanceof Resource ? load.value : undefined;
  if (schema && tab === 'documents' && document) {
    return <ManageDocumentScreen key={document} schema={schema} name={document} />;
  }

  const badges = schema && (
    <>
      <Badge>{tr(t`Version ${schema.data.version}`)}</Badge>
      {schema.data.blind && <Badge icon="lock">{tr(t`Blind`)}</Badge>}
    </>
  );
  const actions = schema && (
    <>
      <a class="button" href={address(['browse', name])}>
        {tr(t`Browse`)}
      </a>
      <a class="button" href={address(['table', name])}>
        {tr(t`Table`)}
      </a>
    </>
  );
  return (
    <Page
      title={schema?.data.name ?? name}
      breadcrumbs={[manageBreadcrumb()]}
      badges={badges}
      actions={actions}
    >
      <LoadedOrWithdrawn load={load} name={name}>
        {(resource) => <SchemaTabs schema={resource} reload={load.reload} chosen={tab} />}
      </LoadedOrWithdrawn>
    </Page>
  );
}
