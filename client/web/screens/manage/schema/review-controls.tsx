import { useId } from 'preact/hooks';
import type { Phrase } from '../../../../../language/phrase.ts';
import type { ControlProps } from '../../../components/forms/controls.tsx';
import type { CustomControlProps } from '../../../components/forms/use-api-form.tsx';
import { Badge } from '../../../components/index.ts';
import { t, tr } from '../../../language.ts';

interface ExplainedChoice {
  value: string;
  name: Phrase;
  explanation: Phrase;
  badge?: Phrase | false;
}

/** Radio buttons, each with a sentence that says what choosing it does. */
export function ExplainedChoices({
  legend,
  choices,
  value,
  onChange,
}: Pick<ControlProps, 'value' | 'onChange'> & { legend: Phrase; choices: ExplainedChoice[] }) {
  const id = useId();
  const chosen = [value].flat();
  return (
    <fieldset class="explained-choices">
      <legend>{tr(legend)}</legend>
      {choices.map((choice) => (
        <div>
          <label class="check">
            <input
              type="radio"
              name={id}
              aria-describedby={`${id}-${choice.value}`}
              checked={chosen.includes(choice.value)}
              onChange={() => onChange(choice.value)}
            />
            {tr(choice.name)}
            {choice.badge && <Badge tone="accent">{tr(choice.badge)}</Badge>}
          </label>
          <p id={`${id}-${choice.value}`} class="hint">
            {tr(choice.explanation)}
          </p>
        </div>
      ))}
    </fieldset>
  );
}

function ReviewControl(props: CustomControlProps) {
  const { blind } = props.values;
  const choices = [
    {
      value: 'combine',
      name: t`Combine their changes`,
      explanation: t`For editors who share the work. The reviewer is asked only where two of them changed the same thing.`,
    },
    {
      value: 'adjudicate',
      name: t`Decide every difference`,
      explanation: t`For editors who each give their own answer. Keeping a value counts too, and only what is unanimous merges.`,
      badge: (blind === true || blind === 'true') && t`Suggested for blind work`,
    },
  ];
  return <ExplainedChoices {...props} legend={t`How the editors' work is reviewed`} choices={choices} />;
}

function ValidationControl(props: ControlProps) {
  const choices = [
    { value: 'always', name: t`At every save`, explanation: t`Content with errors is refused.` },
    {
      value: 'finals',
      name: t`Only in finals`,
      explanation: t`Unlabelled data can be imported and unfinished work saved, each with its errors shown.`,
    },
  ];
  return <ExplainedChoices {...props} legend={t`When content must meet the schema`} choices={choices} />;
}

/** The controls for a schema's `review` and `validation`, in the forms that add a schema and change its settings. */
export const reviewControls = { review: ReviewControl, validation: ValidationControl };
