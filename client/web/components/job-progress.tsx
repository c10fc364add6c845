import type { Resource } from '../../core/index.ts';
import { useAsyncAction } from '../hooks/use-action.ts';
import type { Job } from '../../job.ts';
import { t, tr } from '../language.ts';
import { Button } from './button.tsx';
import { formatCount } from './stats.tsx';
import './job-progress.css';

/** A running job's progress, with a button that cancels it. Renders nothing without a job. */
export function JobProgress({ job, label }: { job: Resource<Job> | undefined; label: string }) {
  const cancel = useAsyncAction((running: Resource<Job>) => running.submit({}, { form: 'cancel' }));
  if (!job) return null;
  const { done, total } = job.data;
  return (
    <div class="job-progress">
      <span>
        {label}{' '}
        <span class="muted">
          {total ? tr(t`${formatCount(done)} of ${formatCount(total)}`) : done > 0 && formatCount(done)}
        </span>
      </span>
      {total && done > 0 ? (
        <progress key="known" aria-label={label} max={total} value={done} />
      ) : (
        <progress aria-label={label} />
      )}
      {job.form('cancel') && (
        <Button kind="quiet" busy={cancel.isBusy} onClick={() => cancel.run(job)}>
          {tr(t`Stop`)}
        </Button>
      )}
    </div>
  );
}
