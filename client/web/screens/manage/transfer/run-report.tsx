import type { Phrase } from '../../../../../language/phrase.ts';
import type { ImportReport } from '../../../../resources.ts';
import { ErrorDetails, formErrorMessage } from '../../../components/forms/form-error.tsx';
import { Notice, usePages } from '../../../components/index.ts';
import { Stats } from '../../../components/stats.tsx';
import { t, tr } from '../../../language.ts';
import type { ImportRun } from './use-import.ts';

type ImportFailure = Partial<ImportReport['failures'][number]> & { file: string };

const pageSize = 20;

function Failures({ failures }: { failures: ImportFailure[] }) {
  const { shown, pager } = usePages(failures, pageSize);
  return (
    <>
      <ul class="report-list" aria-label={tr(t`Failures`)}>
        {shown.map(({ file, line, name, message, errors = [] }) => (
          <li>
            <div class="row">
              {name !== undefined && <strong>{name}</strong>}
              <span class="muted">{line === undefined ? file : tr(t`${file}, line ${line}`)}</span>
            </div>
            <p>
              {message ?? tr(t`Correct the earlier failures, then import again to see why this one failed.`)}
            </p>
            <ErrorDetails details={errors} headline={message} />
          </li>
        ))}
      </ul>
      {pager}
    </>
  );
}

function ImportProgress({ run: { files, results, current } }: { run: ImportRun }) {
  const { file = '', done: recordsDone = 0, records } = current ?? {};
  const done = results.length + (records ? Math.min(recordsDone / records, 1) : 0);
  const label = tr(t`File ${Math.min(results.length + 1, files)} of ${files}: ${file}`);
  // Until there is progress, show an indeterminate bar. One at 0 would look stuck.
  return (
    <div class="field">
      <span>{label}</span>
      {done > 0 ? (
        <progress key="known" aria-label={label} max={files} value={done} />
      ) : (
        <progress aria-label={label} />
      )}
    </div>
  );
}

function summaryOf({ state, dryRun }: ImportRun, hasFailures: boolean): Phrase {
  if (state === 'stopped')
    return t`The import stopped early, and may have done more than is counted here. Import the same files again to finish it.`;
  if (dryRun)
    return hasFailures
      ? t`Some records would fail. Nothing was changed.`
      : t`Everything can be imported. Nothing was changed yet.`;
  return hasFailures
    ? t`Some records failed. Correct them and import the same files again: what is already there stays as it is.`
    : t`Everything was imported.`;
}

function ImportSummary({ run, hasFailures }: { run: ImportRun; hasFailures: boolean }) {
  const tone = run.state === 'done' && !hasFailures ? 'success' : 'warning';
  return <Notice tone={tone}>{tr(summaryOf(run, hasFailures))}</Notice>;
}

export function RunReport({ run }: { run: ImportRun }) {
  const { results, dryRun, updates, state } = run;
  const sum = (count: 'created' | 'updated' | 'unchanged' | 'invalid') =>
    results.reduce((all, { report }) => all + (report?.[count] ?? 0), 0);
  const failures = results.flatMap(({ file, report, error }): ImportFailure[] =>
    report
      ? report.failures.map((failure) => ({ ...failure, file }))
      : [{ file, message: formErrorMessage(error) }],
  );
  const notes = new Set(results.flatMap(({ report }) => report?.notes ?? []));
  return (
    <>
      {state === 'running' && <ImportProgress run={run} />}
      <div role="status">
        {state !== 'running' && <ImportSummary run={run} hasFailures={failures.length > 0} />}
      </div>
      <Stats
        stats={[
          {
            label: tr(dryRun ? t`Would be created` : t`Created`),
            count: sum('created'),
          },
          ...(updates
            ? [{ label: tr(dryRun ? t`Would be updated` : t`Updated`), count: sum('updated') }]
            : []),
          { label: tr(t`Already there`), count: sum('unchanged') },
          ...(sum('invalid') > 0 ? [{ label: tr(t`Not valid yet`), count: sum('invalid') }] : []),
          { label: tr(t`Failed`), count: failures.length, isFailure: true },
        ]}
      />
      {[...notes].map((note) => (
        <Notice>{note}</Notice>
      ))}
      {failures.length > 0 && <Failures failures={failures} />}
    </>
  );
}
