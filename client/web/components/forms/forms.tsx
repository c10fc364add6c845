import type { ComponentChildren } from 'preact';
import { useId, useState } from 'preact/hooks';
import type { Form, Resource } from '../../../core/index.ts';
import type { Named } from '../../../resources.ts';
import { t, tr } from '../../language.ts';
import { Button } from '../button.tsx';
import { Dialog } from '../dialog.tsx';
import type { IconName } from '../icon.tsx';
import { Panel } from '../panel.tsx';
import { FormError } from './form-error.tsx';
import { type FormProps, useApiForm } from './use-api-form.tsx';

interface DialogProps<Reply> extends FormProps<Reply> {
  title: string;
  /** The label of the submit button. */
  submitLabel: string;
  isDangerous?: boolean;
  wide?: boolean;
  /** An explanation shown above the fields. */
  children?: ComponentChildren;
}

function FormDialog<Reply>(props: DialogProps<Reply> & { onClose: () => void }) {
  const { title, submitLabel, isDangerous, wide, children, onClose } = props;
  const id = useId();
  const { inputs, error, isBusy, onSubmit } = useApiForm(props);
  const actions = (
    <>
      <FormError error={error} />
      <Button onClick={onClose}>{tr(t`Cancel`)}</Button>
      <Button kind={isDangerous ? 'danger' : 'primary'} type="submit" form={id} busy={isBusy}>
        {submitLabel}
      </Button>
    </>
  );
  return (
    <Dialog {...{ title, wide, actions, onClose }}>
      <form id={id} class="stack" onSubmit={onSubmit}>
        {children && <p>{children}</p>}
        {inputs}
      </form>
    </Dialog>
  );
}

interface ButtonProps<Reply> extends Omit<DialogProps<Reply>, 'form' | 'title' | 'submitLabel'> {
  form: Form | undefined;
  label?: string;
  title?: string;
  submitLabel?: string;
  kind?: 'plain' | 'primary' | 'danger' | 'quiet';
  icon?: IconName;
}

/** A button that opens a form in a dialog. Where the API does not offer the form, there is no button. */
export function FormButton<Reply = Named>({ form, label, kind, icon, onDone, ...rest }: ButtonProps<Reply>) {
  const [isOpen, setOpen] = useState(false);
  if (!form) return null;
  const buttonLabel = label ?? form.title ?? form.name;
  return (
    <>
      <Button kind={kind} icon={icon} aria-haspopup="dialog" onClick={() => setOpen(true)}>
        {buttonLabel}
      </Button>
      {isOpen && (
        <FormDialog<Reply>
          {...rest}
          form={form}
          title={rest.title ?? buttonLabel}
          submitLabel={rest.submitLabel ?? buttonLabel}
          onClose={() => setOpen(false)}
          onDone={(reply) => {
            setOpen(false);
            onDone(reply);
          }}
        />
      )}
    </>
  );
}

type AddProps<Reply> = Omit<ButtonProps<Reply>, 'owner' | 'form' | 'icon'> & { list: Resource };

/** A button that opens a collection's default form, which adds an item. */
export function AddButton<Reply = Named>({ list, ...rest }: AddProps<Reply>) {
  return (
    <FormButton
      owner={list}
      form={list.form()}
      kind="primary"
      icon="add"
      submitLabel={tr(t`Add`)}
      {...rest}
    />
  );
}

/** An API form shown inline in a panel, instead of in a dialog. */
export function FormPanel({
  title,
  description,
  ...props
}: FormProps & { title: string; description?: string }) {
  const { inputs, error, isBusy, onSubmit } = useApiForm(props);
  return (
    <Panel title={title}>
      <form class="stack panel-body" onSubmit={onSubmit}>
        {description && <p class="muted">{description}</p>}
        {inputs}
        <FormError error={error} />
        <div class="row">
          <Button kind="primary" type="submit" busy={isBusy}>
            {tr(t`Save`)}
          </Button>
        </div>
      </form>
    </Panel>
  );
}
