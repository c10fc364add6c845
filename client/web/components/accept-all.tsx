import { useEffect, useState } from 'preact/hooks';
import type { Resource } from '../../core/index.ts';
import { useSubmission } from '../hooks/use-action.ts';
import { type Outcome, useJob } from '../hooks/use-job.ts';
import { t, tr } from '../language.ts';
import { Button } from './button.tsx';
import { Dialog } from './dialog.tsx';
import { errorMessage } from './error-messages.ts';
import { JobProgress } from './job-progress.tsx';
import { Notice } from './states.tsx';
import { formatCount, Stats } from './stats.tsx';

interface Acceptance {
  accepted: number;
  left: number;
  dryRun: boolean;
}

interface AcceptProps {
  schema: Pick<Resource<unknown>, 'submit'>;
  name: string;
}

function AcceptDialog({ schema, name, onClose }: AcceptProps & { onClose: () => void }) {
  const job = useJob();
  const [outcome, setOutcome] = useState<Outcome<Acceptance>>();
  const [isCounting, setCounting] = useState(true);
  const accept = useSubmission(async (dryRun: boolean) => {
    setCounting(dryRun);
    setOutcome(
      await job.run<Acceptance>((options) => schema.submit({ dryRun }, { form: 'accept', ...options })),
    );
  });
  useEffect(() => accept.run(true), []);

  const counts = outcome?.result;
  const isOffered = counts?.dryRun && counts.accepted > 0 && !outcome?.isCancelled;
  const actions = (
    <>
      <Button onClick={onClose}>{tr(isOffered && !accept.isBusy ? t`Cancel` : t`Done`)}</Button>
      {isOffered && (
        <Button kind="primary" busy={accept.isBusy} onClick={() => accept.run(false)}>
          {tr(
            counts.accepted === 1
              ? t`Accept 1 document`
              : t`Accept ${formatCount(counts.accepted)} documents`,
          )}
        </Button>
      )}
    </>
  );
  return (
    <Dialog title={tr(t`Accept all in ${name}`)} {...{ actions, onClose }}>
      <p class="muted">
        {tr(t`Each ready document whose merge has no conflict and is valid gets its final, in your name.`)}
      </p>
      <JobProgress job={job.running} label={tr(isCounting ? t`Counting…` : t`Accepting…`)} />
      {accept.error !== undefined && <Notice tone="danger">{errorMessage(accept.error)}</Notice>}
      <div class="stack" role="status">
        {outcome?.isCancelled && (
          <Notice tone="warning">{tr(t`It was stopped. These are the counts until then.`)}</Notice>
        )}
        {counts && (
          <Stats
            stats={[
              { label: tr(counts.dryRun ? t`Would be accepted` : t`Accepted`), count: counts.accepted },
              { label: tr(t`Left for review`), count: counts.left },
            ]}
          />
        )}
      </div>
    </Dialog>
  );
}

/** The dialog in which the decider accepts in bulk, after a dry run. `open` shows it for a schema. */
export function useAcceptAll() {
  const [shown, open] = useState<AcceptProps>();
  return { open, dialog: shown && <AcceptDialog {...shown} onClose={() => open(undefined)} /> };
}
