import type { ComponentChildren } from 'preact';
import { Problem } from '../../core/index.ts';
import { t, tr } from '../language.ts';
import { Button } from './button.tsx';
import { Failure, Loading } from './states.tsx';
import { explain } from './error-messages.ts';
import { useAction } from '../hooks/use-action.ts';
import type { Load } from '../hooks/use-load.ts';

interface LoadedProps<T> {
  load: Load<T>;
  children: (value: T) => ComponentChildren;
}

/** Shows a load's value, or that it is on its way, or why it failed. A failed reload leaves the value in sight. */
export function Loaded<T>({ load, children }: LoadedProps<T>) {
  if (load.value !== undefined) return <>{children(load.value)}</>;
  return load.error === undefined ? <Loading /> : <Failed error={load.error} onRetry={load.reload} />;
}

function Failed({ error, onRetry }: { error: unknown; onRetry: () => void }) {
  const { title, advice } = explain(error);
  const restore = useAction((problem: Problem) => problem.submit({}, { form: 'restore' }).then(onRetry));
  const action = error instanceof Problem && error.form('restore') && (
    <Button kind="primary" busy={restore.isBusy} onClick={() => restore.run(error)}>
      {tr(t`Restore`)}
    </Button>
  );
  return (
    <Failure title={title} onRetry={onRetry} action={action}>
      {advice}
    </Failure>
  );
}
