import { useState } from 'preact/hooks';
import { Resource } from '../../../../core/index.ts';
import { useApi } from '../../../api/client.ts';
import { textOf } from '../../../api/content.ts';
import { LoadedOrWithdrawn, orWithdrawn } from '../../../components/forms/withdrawal.tsx';
import { Badge, Button, LinkTabs, Notice, Page } from '../../../components/index.ts';
import { useAsyncAction } from '../../../hooks/use-action.ts';
import { useLoad } from '../../../hooks/use-load.ts';
import { t, tr } from '../../../language.ts';
import { address, navigate } from '../../../routing/router.ts';
import { Invitations } from '../../invitations/invitations.tsx';
import { OnlyForTeam } from '../../published/only-for-team.tsx';
import { manageBreadcrumb, schemaAddress } from '../addresses.ts';
import { Team } from '../people/team.tsx';
import { Releases } from '../releases/releases.tsx';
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
  return (
    <>
      <Team scope={schema} title={tr(t`Who has which role`)} hint={hint} />
      <Invitations schema={schema} />
    </>
  );
}

/** The schema screen's tabs. A tab with a `form` is shown only if the API offers that form to this user. */
const tabs = [
  { segment: 'progress', name: t`Progress`, Tab: Progress },
  { segment: 'documents', name: t`Documents`, Tab: Documents },
  { segment: 'files', name: t`Import and export`, Tab: Transfer },
  { segment: 'releases', name: t`Releases`, Tab: Releases },
  { segment: 'versions', name: t`Versions`, Tab: Versions },
  { segment: 'team', name: t`Team`, Tab: SchemaTeam },
  { segment: 'rules', name: t`Field rules`, Tab: Rules, form: 'settings' },
  { segment: 'settings', name: t`Settings`, Tab: SchemaSettings, form: 'settings' },
];

/** The warning about a data file that was stored as a schema, and the offer to infer one from it. */
function DataFileNotice({
  schema,
  onInferred,
}: Pick<TabProps, 'schema'> & { onInferred: (text: string) => void }) {
  const infer = useAsyncAction(async () => {
    onInferred(textOf(await schema.submit({}, { form: 'infer' })));
    navigate(schemaAddress(schema.data.name, 'versions'));
  });
  const action = (
    <Button busy={infer.isBusy} onClick={() => infer.run()}>
      {tr(t`Infer a schema from it`)}
    </Button>
  );
  return (
    <Notice tone="warning" action={action}>
      {tr(t`This schema checks nothing. It looks like a sample of your data.`)}
    </Notice>
  );
}

function SchemaTabs({ schema, reload, chosen }: TabProps & { chosen?: string }) {
  const [inferred, setInferred] = useState<string>();
  const isData = schema.form('infer') !== undefined;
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
      {isData && <DataFileNotice schema={schema} onInferred={setInferred} />}
      <Tab schema={schema} reload={reload} inferred={isData ? inferred : undefined} />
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
        {(resource) => (
          <OnlyForTeam schema={resource}>
            <SchemaTabs schema={resource} reload={load.reload} chosen={tab} />
          </OnlyForTeam>
        )}
      </LoadedOrWithdrawn>
    </Page>
  );
}
