import type { ComponentChildren } from 'preact';
import { useId, useState } from 'preact/hooks';
import type { Form, Resource } from '../../../core/index.ts';
import type { Named } from '../../../resources.ts';
import { t, tr } from '../../language.ts';
import { Button } from '../button.tsx';
import { Dialog } from '../dialog.tsx';
import type { IconName } from '../icon.tsx';
import { Panel } from '../panel.tsx';
import { Refused } from './form-error.tsx';
import { type FormProps, useForm } from './use-api-form.tsx';

interface DialogProps<Reply> extends FormProps<Reply> {
  title: string;
  /** The words on the button that submits. */
  verb: string;
  isDangerous?: boolean;
  wide?: boolean;
  /** What to know before submitting. */
  children?: ComponentChildren;
}

function FormDialog<Reply>(props: DialogProps<Reply> & { onClose: () => void }) {
  const { title, verb, isDangerous, wide, children, onClose } = props;
  const id = useId();
  const { inputs, error, isBusy, onSubmit } = useForm(props);
  const actions = (
    <>
      <Refused error={error} />
      <Button onClick={onClose}>{tr(t`Cancel`)}</Button>
      <Button kind={isDangerous ? 'danger' : 'primary'} type="submit" form={id} busy={isBusy}>
        {verb}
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

interface ButtonProps<Reply> extends Omit<DialogProps<Reply>, 'form' | 'title' | 'verb'> {
  form: Form | undefined;
  label?: string;
  title?: string;
  verb?: string;
  kind?: 'plain' | 'primary' | 'danger' | 'quiet';
  icon?: IconName;
}

/** A button that opens a form in a dialog. Where the API does not offer the form, there is no button. */
export function FormButton<Reply = Named>({ form, label, kind, icon, onDone, ...rest }: ButtonProps<Reply>) {
  const [isOpen, setOpen] = useState(false);
  if (!form) return null;
  const words = label ?? form.title ?? form.name;
  return (
    <>
      <Button kind={kind} icon={icon} aria-haspopup="dialog" onClick={() => setOpen(true)}>
        {words}
      </Button>
      {isOpen && (
        <FormDialog<Reply>
          {...rest}
          form={form}
          title={rest.title ?? words}
          verb={rest.verb ?? words}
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

/** The button for a list's own form, which adds to it. */
export function AddButton<Reply = Named>({ list, ...rest }: AddProps<Reply>) {
  return <FormButton owner={list} form={list.form()} kind="primary" icon="add" verb={tr(t`Add`)} {...rest} />;
}

/** A form that stays on the page. */
export function FormPanel({ title, about, ...props }: FormProps & { title: string; about?: string }) {
  const { inputs, error, isBusy, onSubmit } = useForm(props);
  return (
    <Panel title={title}>
      <form class="stack panel-body" onSubmit={onSubmit}>
        {about && <p class="muted">{about}</p>}
        {inputs}
        <Refused error={error} />
        <div class="row">
          <Button kind="primary" type="submit" busy={isBusy}>
            {tr(t`Save`)}
          </Button>
        </div>
      </form>
    </Panel>
  );
}
