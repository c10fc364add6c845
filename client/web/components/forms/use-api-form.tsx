import type { FunctionComponent } from 'preact';
import { useState } from 'preact/hooks';
import { fillForm, type Form, type Resource, type Values } from '../../../core/index.ts';
import type { Named } from '../../../resources.ts';
import { useSubmission } from '../../hooks/use-action.ts';
import { Control, type ControlProps } from './controls.tsx';
import { faultsOf } from './form-error.tsx';

export interface FormProps<Reply = Named> {
  /** A resource, or a problem, that offers the form. */
  owner: Pick<Resource<unknown>, 'submit'>;
  form: Form;
  /** The names of the fields to show, in order. Without it, all. The others are sent as they were prefilled. */
  fields?: readonly string[];
  /** Controls that take the place of the usual one, by field. */
  controls?: Record<string, FunctionComponent<ControlProps & { fill: (values: Values) => void }>>;
  hints?: Record<string, string>;
  onDone: (reply: Resource<Reply>) => void;
}

/** The state of an API form that is being filled in, and its controls. */
export function useForm<Reply>({ owner, form, fields, controls, hints, onDone }: FormProps<Reply>) {
  const [given, setGiven] = useState<Values>({});
  const values = fillForm(form, given);
  const submission = useSubmission(async () => onDone(await owner.submit<Reply>(given, { form: form.name })));
  const faults = faultsOf(submission.error);
  const shown = fields?.flatMap((name) => form.properties.filter((field) => field.name === name));

  const inputs = (shown ?? form.properties).map((field) => {
    const { name } = field;
    const Input = controls?.[name] ?? Control;
    return (
      <Input
        key={name}
        field={field}
        value={values[name]}
        hint={hints?.[name]}
        isInvalid={faults.some((fault) => fault.field === name)}
        onChange={(value) => setGiven((old) => ({ ...old, [name]: value }))}
        fill={(suggested) => setGiven((old) => ({ ...suggested, ...old }))}
      />
    );
  });

  function onSubmit(event: Event) {
    event.preventDefault();
    submission.run();
  }
  return { ...submission, inputs, onSubmit };
}
