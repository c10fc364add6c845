import type { ComponentChildren } from 'preact';
import { Problem, type Resource } from '../../../core/index.ts';
import type { Named } from '../../../resources.ts';
import { t, tr } from '../../language.ts';
import type { Load } from '../../hooks/use-load.ts';
import { Loaded } from '../loaded.tsx';
import { useAction } from '../../hooks/use-action.ts';
import { Button } from '../button.tsx';
import { Empty } from '../states.tsx';
import { toast } from '../toast.tsx';
import { FormButton } from './forms.tsx';

/** A withdrawn thing answers 410, and that problem has its forms. */
export function orWithdrawn<T>(reading: PromiseLike<T>): Promise<T | Problem> {
  return Promise.resolve(reading).catch((error: unknown) => {
    if (error instanceof Problem && error.status === 410) return error;
    throw error;
  });
}

interface ActionProps<Thing> {
  thing: Thing;
  name: string;
  onDone: () => void;
}

export function Withdraw(props: ActionProps<Resource<Named>> & { quiet?: boolean; children: string }) {
  const { thing, name, quiet, onDone, children } = props;
  return (
    <FormButton
      owner={thing}
      form={thing.form('delete')}
      kind={quiet ? 'quiet' : 'danger'}
      title={name}
      isDangerous
      onDone={onDone}
    >
      {children}
    </FormButton>
  );
}

export function Purge({ thing, name, onDone }: ActionProps<Resource<Named> | Problem>) {
  return (
    <FormButton
      owner={thing}
      form={thing.form('purge')}
      kind="danger"
      label={tr(t`Purge…`)}
      title={tr(t`Purge “${name}” for good?`)}
      verb={tr(t`Purge for good`)}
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

export function Restore({ thing, name, onDone }: ActionProps<Problem>) {
  const restore = useAction(async () => {
    await thing.submit({}, { form: 'restore' });
    toast(tr(t`“${name}” was restored.`));
    onDone();
  });
  if (!thing.form('restore')) return null;
  return (
    <Button icon="undo" busy={restore.isBusy} onClick={() => restore.run()}>
      {tr(t`Restore`)}
    </Button>
  );
}

interface PresentProps<T> {
  load: Load<Resource<T> | Problem>;
  name: string;
  onPurged?: () => void;
  children: (thing: Resource<T>) => ComponentChildren;
}

/** Shows a thing that was loaded `orWithdrawn`, or else the ways on from its withdrawal. */
export function Present<T>({ load, name, onPurged = load.reload, children }: PresentProps<T>) {
  const waysOn = (thing: Problem) => (
    <>
      <Restore {...{ thing, name }} onDone={load.reload} />
      <Purge {...{ thing, name }} onDone={onPurged} />
    </>
  );
  return (
    <Loaded load={load}>
      {(thing) =>
        thing instanceof Problem ? (
          <Empty icon="trash" title={tr(t`“${name}” has been withdrawn`)} action={waysOn(thing)}>
            {tr(t`Nothing is lost. An administrator can restore it.`)}
          </Empty>
        ) : (
          children(thing)
        )
      }
    </Loaded>
  );
}
