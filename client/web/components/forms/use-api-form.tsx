import type { FunctionComponent } from 'preact';
import { useState } from 'preact/hooks';
import { fillForm, type Form, type Resource, type Values } from '../../../core/index.ts';
import type { Named } from '../../../resources.ts';
import { useSubmission } from '../../hooks/use-action.ts';
import { toastNotes } from '../toast.tsx';
import { Control, type ControlProps } from './controls.tsx';
import { errorDetailsOf } from './form-error.tsx';

export interface CustomControlProps extends ControlProps {
  /** The values of all the form's fields. */
  values: Values;
  /** Sets any of the form's fields. */
  change: (values: Values) => void;
  /** Fills in other fields, unless the user has. */
  fill: (values: Values) => void;
}

export interface FormProps<Reply = Named> {
  /** A resource, or a problem, that offers the form. */
  owner: Pick<Resource<unknown>, 'submit'>;
  form: Form;
  /**
   * The fields to show, in order. Defaults to all. Fields that are not shown are sent with their prefilled
   * values.
   */
  fields?: readonly string[];
  /** Custom controls, by field name. */
  controls?: Record<string, FunctionComponent<CustomControlProps>>;
  hints?: Record<string, string>;
  onDone: (reply: Resource<Reply>) => void;
}

/** Renders the controls of a form that the API offers, and holds its values and submission state. */
export function useApiForm<Reply>({ owner, form, fields, controls, hints, onDone }: FormProps<Reply>) {
  const [entered, setEntered] = useState<Values>({});
  const values = fillForm(form, entered);
  const submission = useSubmission(async () => {
    const reply = await owner.submit<Reply>(entered, { form: form.name });
    toastNotes(reply.data ?? {});
    onDone(reply);
  });
  const details = errorDetailsOf(submission.error);
  const shown = fields?.flatMap((name) => form.properties.filter((field) => field.name === name));

  const inputs = (shown ?? form.properties.filter(({ type }) => type !== 'hidden')).map((field) => {
    const { name } = field;
    const Input = controls?.[name] ?? Control;
    return (
      <Input
        key={name}
        field={field}
        value={values[name]}
        values={values}
        hint={hints?.[name]}
        isInvalid={details.some((detail) => detail.field === name)}
        onChange={(value) => setEntered((old) => ({ ...old, [name]: value }))}
        change={(changes) => setEntered((old) => ({ ...old, ...changes }))}
        fill={(suggested) => setEntered((old) => ({ ...suggested, ...old }))}
      />
    );
  });

  function onSubmit(event: Event) {
    event.preventDefault();
    submission.run();
  }
  return { ...submission, inputs, onSubmit };
}
