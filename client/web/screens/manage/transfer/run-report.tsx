import type { Phrase } from '../../../../../language/phrase.ts';
import type { ImportReport } from '../../../../resources.ts';
import { t, tr } from '../../../language.ts';
import { Notice, usePages } from '../../../components/index.ts';
import { Figures } from '../../../components/stats.tsx';
import { FaultList, reasonFor } from '../../../components/forms/form-error.tsx';
import type { Run } from './use-import.ts';

type Failure = Partial<ImportReport['failures'][number]> & { file: string };

const pageSize = 20;

function Failures({ failures }: { failures: Failure[] }) {
  const { shown, pager } = usePages(failures, pageSize);
  return (
    <>
      <ul class="findings" aria-label={tr(t`Failures`)}>
        {shown.map(({ file, line, name, message, errors = [] }) => (
          <li>
            <div class="row">
              {name !== undefined && <strong>{name}</strong>}
              <span class="muted">{line === undefined ? file : tr(t`${file}, line ${line}`)}</span>
            </div>
            <p>
              {message ?? tr(t`Correct the earlier failures, then import again to see why this one failed.`)}
            </p>
            <FaultList faults={errors} beside={message} />
          </li>
        ))}
      </ul>
      {pager}
    </>
  );
}

function Advance({ run: { files, outcomes, current } }: { run: Run }) {
  const { file = '', created = 0, records } = current ?? {};
  const done = outcomes.length + (records ? Math.min(created / records, 1) : 0);
  const words = tr(t`File ${Math.min(outcomes.length + 1, files)} of ${files}: ${file}`);
  // A bar without a value says that work goes on, where one at 0 would seem stuck.
  return (
    <div class="field">
      <span>{words}</span>
      {done > 0 ? (
        <progress key="known" aria-label={words} max={files} value={done} />
      ) : (
        <progress aria-label={words} />
      )}
    </div>
  );
}

function verdictOn({ state, dryRun }: Run, hasFailures: boolean): Phrase {
  if (state === 'stopped')
    return t`The import stopped early, and may have created more than is counted here. Import the same files again to finish it.`;
  if (dryRun)
    return hasFailures
      ? t`Some records would fail. Nothing was created.`
      : t`Everything can be imported. Nothing was created yet.`;
  return hasFailures
    ? t`Some records failed. Correct them and import the same files again: what is already there stays as it is.`
    : t`Everything was imported.`;
}

function Verdict({ run, hasFailures }: { run: Run; hasFailures: boolean }) {
  const tone = run.state === 'done' && !hasFailures ? 'success' : 'warning';
  return <Notice tone={tone}>{tr(verdictOn(run, hasFailures))}</Notice>;
}

export function RunReport({ run }: { run: Run }) {
  const { outcomes, dryRun, state, current } = run;
  const sum = (count: 'created' | 'unchanged') =>
    outcomes.reduce((all, { report }) => all + (report?.[count] ?? 0), 0);
  const failures = outcomes.flatMap(({ file, report, error }): Failure[] =>
    report ? report.failures.map((failure) => ({ ...failure, file })) : [{ file, message: reasonFor(error) }],
  );
  const notes = new Set(outcomes.flatMap(({ report }) => report?.notes ?? []));
  return (
    <>
      {state === 'running' && <Advance run={run} />}
      <div role="status">
        {state !== 'running' && <Verdict run={run} hasFailures={failures.length > 0} />}
      </div>
      <Figures
        figures={[
          {
            label: tr(dryRun ? t`Would be created` : t`Created`),
            count: sum('created') + (current?.created ?? 0),
          },
          { label: tr(t`Already there`), count: sum('unchanged') },
          { label: tr(t`Failed`), count: failures.length, isBad: true },
        ]}
      />
      {[...notes].map((note) => (
        <Notice>{note}</Notice>
      ))}
      {failures.length > 0 && <Failures failures={failures} />}
    </>
  );
}
