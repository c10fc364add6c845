import { useState } from 'preact/hooks';
import type { Resource } from '../../../../core/index.ts';
import type { Version } from '../../../../resources.ts';
import { textOf } from '../../../api/content.ts';
import { SourceField } from '../../../components/editor/index.ts';
import { t, tr } from '../../../language.ts';
import { Button, Byline, Dialog, Loaded, toast } from '../../../components/index.ts';
import { useLoad } from '../../../hooks/use-load.ts';
import { useSubmission } from '../../../hooks/use-action.ts';
import { Panel } from '../../../components/panel.tsx';
import { Refused } from '../../../components/forms/form-error.tsx';
import { Things } from '../../../components/forms/collection-panel.tsx';
import type { TabProps } from './schema-detail.ts';
import { type Made, NewVersion } from './new-version.tsx';
import { type Migration, MigrationReport } from './reports.tsx';

const versionName = ({ number }: { number: number }) => tr(t`Version ${number}`);

function MigrationOf({ version }: { version: Resource<Version> }) {
  const load = useLoad(
    (signal) => version.follow<Migration>('migration').get({ signal, timeout: 0 }),
    [version],
  );
  const resume = useSubmission((report: Resource<Migration>) =>
    report.submit({}, { timeout: 0 }).then(load.reload),
  );
  return (
    <Loaded load={load}>
      {(report) => (
        <>
          <MigrationReport schema={version.data.schema} migration={report.data} />
          <Refused error={resume.error} />
          {report.form() && (
            <Button kind="primary" busy={resume.isBusy} onClick={() => resume.run(report)}>
              {report.form()?.title}
            </Button>
          )}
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

export function Versions({ schema, reload }: TabProps) {
  const { name, version } = schema.data;
  const [made, setMade] = useState<Made>();
  const form = schema.form();

  function onMade(newest: Made) {
    if (newest.number > version) toast(tr(t`Version ${newest.number} was made.`));
    else toast(tr(t`Nothing changed, so no version was made.`), { tone: 'neutral' });
    setMade(newest);
    reload();
  }

  return (
    <>
      {made?.migration && (
        <Panel title={tr(t`Migration to version ${made.number}`)}>
          <div class="stack panel-body">
            <MigrationReport schema={name} migration={made.migration} />
          </div>
        </Panel>
      )}
      {form && <NewVersion key={`after ${version}`} schema={schema} form={form} onMade={onMade} />}
      <Things<Version>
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
      </Things>
    </>
  );
}
