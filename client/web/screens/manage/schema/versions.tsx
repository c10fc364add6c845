import { useState } from 'preact/hooks';
import type { Resource } from '../../../../core/index.ts';
import type { Version } from '../../../../resources.ts';
import { textOf } from '../../../api/content.ts';
import { SourceField } from '../../../components/editor/index.ts';
import { CollectionPanel } from '../../../components/forms/collection-panel.tsx';
import { FormError } from '../../../components/forms/form-error.tsx';
import { Button, Byline, Dialog, Loaded, toast } from '../../../components/index.ts';
import { JobProgress } from '../../../components/job-progress.tsx';
import { Panel } from '../../../components/panel.tsx';
import { useSubmission } from '../../../hooks/use-action.ts';
import { useJob } from '../../../hooks/use-job.ts';
import { useLoad } from '../../../hooks/use-load.ts';
import { t, tr } from '../../../language.ts';
import { type CreatedVersion, NewVersion } from './new-version.tsx';
import { type Migration, MigrationReport } from './reports.tsx';
import type { TabProps } from './schema-detail.ts';

const versionName = ({ number }: { number: number }) => tr(t`Version ${number}`);

function MigrationOf({ version }: { version: Resource<Version> }) {
  const load = useLoad(
    (signal) => version.follow<Migration>('migration').get({ signal, timeout: 0 }),
    [version],
  );
  const job = useJob();
  const resume = useSubmission((report: Resource<Migration>, form: string) =>
    job.run((options) => report.submit({}, { form, ...options })).finally(load.reload),
  );
  return (
    <Loaded load={load}>
      {(report) => (
        <>
          <MigrationReport schema={version.data.schema} migration={report.data} />
          <FormError error={resume.error} />
          <JobProgress job={job.running} label={tr(t`Migrating…`)} />
          <div class="row">
            {report.forms.map(({ name, title }) => (
              <Button
                kind={name === 'default' ? 'primary' : 'plain'}
                busy={resume.isBusy}
                onClick={() => resume.run(report, name)}
              >
                {title}
              </Button>
            ))}
          </div>
        </>
      )}
    </Loaded>
  );
}

function VersionButtons({ version }: { version: Resource<Version> }) {
  const [shown, show] = useState<'source' | 'migration'>();
  return (
    <>
      {version.has('migration') && (
        <Button kind="quiet" aria-haspopup="dialog" onClick={() => show('migration')}>
          {tr(t`Migration`)}
        </Button>
      )}
      <Button kind="quiet" aria-haspopup="dialog" onClick={() => show('source')}>
        {tr(t`Show`)}
      </Button>
      {shown && (
        <Dialog wide title={versionName(version.data)} onClose={() => show(undefined)}>
          {shown === 'migration' ? (
            <MigrationOf version={version} />
          ) : (
            <SourceField readOnly label={tr(t`JSON Schema`)} text={textOf(version)} />
          )}
        </Dialog>
      )}
    </>
  );
}

export function Versions({ schema, reload, inferred }: TabProps) {
  const { name, version } = schema.data;
  const [created, setCreated] = useState<CreatedVersion>();
  const form = schema.form();

  function onCreated(newest: CreatedVersion) {
    if (newest.number > version) toast(tr(t`Version ${newest.number} was made.`));
    else toast(tr(t`Nothing changed, so no version was made.`), { tone: 'neutral' });
    setCreated(newest);
    reload();
  }

  return (
    <>
      {created?.migration && (
        <Panel title={tr(t`Migration to version ${created.number}`)}>
          <div class="stack panel-body">
            <MigrationReport schema={name} migration={created.migration} />
          </div>
        </Panel>
      )}
      {form && (
        <NewVersion
          key={`after ${version} ${inferred}`}
          {...{ schema, form, onCreated }}
          suggested={inferred}
        />
      )}
      <CollectionPanel<Version>
        key={version}
        title={tr(t`All versions`)}
        owner={schema}
        rel="version-history"
        filters={{ sort: '-time', limit: 10 }}
        empty={null}
        nameOf={versionName}
        actions={(whole) => <VersionButtons version={whole} />}
      >
        {({ author, created }) => <Byline author={author} at={created} />}
      </CollectionPanel>
    </>
  );
}
