import type { ComponentChildren } from 'preact';
import { Problem, type Resource } from '../../../core/index.ts';
import type { Named } from '../../../resources.ts';
import { useAsyncAction } from '../../hooks/use-action.ts';
import type { Load } from '../../hooks/use-load.ts';
import { t, tr } from '../../language.ts';
import { Button } from '../button.tsx';
import { Loaded } from '../loaded.tsx';
import { EmptyState } from '../states.tsx';
import { toast } from '../toast.tsx';
import { FormButton } from './forms.tsx';

/**
 * Resolves to the 410 problem of a withdrawn resource instead of rejecting, since that problem carries the
 * restore and purge forms.
 */
export function orWithdrawn<T>(reading: PromiseLike<T>): Promise<T | Problem> {
  return Promise.resolve(reading).catch((error: unknown) => {
    if (error instanceof Problem && error.status === 410) return error;
    throw error;
  });
}

interface ActionProps<Owner> {
  resource: Owner;
  name: string;
  onDone: () => void;
}

export function Withdraw(props: ActionProps<Resource<Named>> & { quiet?: boolean; children: string }) {
  const { resource, name, quiet, onDone, children } = props;
  return (
    <FormButton
      owner={resource}
      form={resource.form('delete')}
      kind={quiet ? 'quiet' : 'danger'}
      title={name}
      isDangerous
      onDone={onDone}
    >
      {children}
    </FormButton>
  );
}

export function Purge({ resource, name, onDone }: ActionProps<Resource<Named> | Problem>) {
  return (
    <FormButton
      owner={resource}
      form={resource.form('purge')}
      kind="danger"
      label={tr(t`Purge…`)}
      title={tr(t`Purge “${name}” for good?`)}
      submitLabel={tr(t`Purge for good`)}
      isDangerous
      onDone={() => {
        toast(tr(t`“${name}” was purged.`));
        onDone();
      }}
    >
      {tr(
        t`This erases the document with all of its revisions, comments and assignments. Nothing can restore it.`,
      )}
    </FormButton>
  );
}

export function Restore({ resource, name, onDone }: ActionProps<Problem>) {
  const restore = useAsyncAction(async () => {
    await resource.submit({}, { form: 'restore' });
    toast(tr(t`“${name}” was restored.`));
    onDone();
  });
  if (!resource.form('restore')) return null;
  return (
    <Button icon="undo" busy={restore.isBusy} onClick={() => restore.run()}>
      {tr(t`Restore`)}
    </Button>
  );
}

interface LoadedOrWithdrawnProps<T> {
  load: Load<Resource<T> | Problem>;
  name: string;
  onPurged?: () => void;
  children: (resource: Resource<T>) => ComponentChildren;
}

/** Renders a resource loaded with `orWithdrawn` or, if it is withdrawn, buttons to restore or purge it. */
export function LoadedOrWithdrawn<T>({
  load,
  name,
  onPurged = load.reload,
  children,
}: LoadedOrWithdrawnProps<T>) {
  const recoveryActions = (resource: Problem) => (
    <>
      <Restore {...{ resource, name }} onDone={load.reload} />
      <Purge {...{ resource, name }} onDone={onPurged} />
    </>
  );
  return (
    <Loaded load={load}>
      {(resource) =>
        resource instanceof Problem ? (
          <EmptyState
            icon="trash"
            title={tr(t`“${name}” has been withdrawn`)}
            action={recoveryActions(resource)}
          >
            {tr(t`Nothing is lost. An administrator can restore it.`)}
          </EmptyState>
        ) : (
          children(resource)
        )
      }
    </Loaded>
  );
}
