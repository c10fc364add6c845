import { Resource } from '../../../../core/index.ts';
import { useApi } from '../../../api/client.ts';
import { t, tr } from '../../../language.ts';
import { Badge, LinkTabs, Page } from '../../../components/index.ts';
import { useLoad } from '../../../hooks/use-load.ts';
import { address } from '../../../routing/router.ts';
import { manageTrail, schemaAddress } from '../addresses.ts';
import { orWithdrawn, Present } from '../../../components/forms/withdrawal.tsx';
import { Team } from '../people/team.tsx';
import { Transfer } from '../transfer/transfer.tsx';
import { DocumentScreen } from './document.tsx';
import { Documents } from './documents.tsx';
import type { Managed, TabProps } from './schema-detail.ts';
import { Progress } from './progress.tsx';
import { Rules } from './rules.tsx';
import { SchemaSettings } from './settings.tsx';
import { Versions } from './versions.tsx';

function SchemaTeam({ schema }: TabProps) {
  const advice = tr(t`A user with a role here works in that role's line of every document.`);
  return <Team place={schema} title={tr(t`Who has which role`)} advice={advice} />;
}

/** A tab with a `form` is there only for those who are offered it. */
const tabs = [
  { step: 'progress', name: t`Progress`, Tab: Progress },
  { step: 'documents', name: t`Documents`, Tab: Documents },
  { step: 'files', name: t`Import and export`, Tab: Transfer },
  { step: 'versions', name: t`Versions`, Tab: Versions },
  { step: 'team', name: t`Team`, Tab: SchemaTeam },
  { step: 'rules', name: t`Field rules`, Tab: Rules, form: 'settings' },
  { step: 'settings', name: t`Settings`, Tab: SchemaSettings, form: 'settings' },
];

function SchemaTabs({ schema, reload, chosen }: TabProps & { chosen?: string }) {
  const offered = tabs.filter(({ form }) => !form || schema.form(form));
  const { step: current = 'progress', Tab = Progress } = offered.find(({ step }) => step === chosen) ?? {};
  const links = offered.map(({ step, name }) => ({
    name: tr(name),
    href: schemaAddress(schema.data.name, step),
    isCurrent: step === current,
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
    (signal) => orWithdrawn(root.follow('schemas').find<Managed>(name).get({ signal })),
    [],
  );
  const schema = load.value instanceof Resource ? load.value : undefined;
  if (schema && tab === 'documents' && document) {
    return <DocumentScreen key={document} schema={schema} name={document} />;
  }

  const marks = schema && (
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
    <Page title={schema?.data.name ?? name} trail={[manageTrail()]} marks={marks} actions={actions}>
      <Present load={load} name={name}>
        {(present) => <SchemaTabs schema={present} reload={load.reload} chosen={tab} />}
      </Present>
    </Page>
  );
}
