import type { ComponentChildren } from 'preact';
import { Problem } from '../../core/index.ts';
import { useAsyncAction } from '../hooks/use-action.ts';
import type { Load } from '../hooks/use-load.ts';
import { t, tr } from '../language.ts';
import { Button } from './button.tsx';
import { describeError } from './error-messages.ts';
import { ErrorState, Loading } from './states.tsx';

interface LoadedProps<T> {
  load: Load<T>;
  children: (value: T) => ComponentChildren;
}

/** Renders a load's value, a spinner or an error. After a failed reload, the old value stays visible. */
export function Loaded<T>({ load, children }: LoadedProps<T>) {
  if (load.value !== undefined) return <>{children(load.value)}</>;
  return load.error === undefined ? <Loading /> : <LoadError error={load.error} onRetry={load.reload} />;
}

function LoadError({ error, onRetry }: { error: unknown; onRetry: () => void }) {
  const { title, hint } = describeError(error);
  const restore = useAsyncAction((problem: Problem) => problem.submit({}, { form: 'restore' }).then(onRetry));
  const action = error instanceof Problem && error.form('restore') && (
    <Button kind="primary" busy={restore.isBusy} onClick={() => restore.run(error)}>
      {tr(t`Restore`)}
    </Button>
  );
  return (
    <ErrorState title={title} onRetry={onRetry} action={action}>
      {hint}
    </ErrorState>
  );
}
