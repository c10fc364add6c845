import { equal } from '../../../../../json/equal.ts';
import { stringify } from '../../../../../json/stringify.ts';
import { t, tr } from '../../../language.ts';
import { firstOf } from '../schema/keywords.ts';
import type { Choice } from '../schema/shape.ts';
import { set } from '../text/edits.ts';
import { useForm } from './context.ts';
import type { ControlProps } from './leaf.tsx';
import type { Drawn } from './node.tsx';
import { choiceLabel } from './labels.ts';

/** What an empty control says. A default is shown there, and never filled in. */
export function placeholderOf({ value, parts }: Drawn): string | undefined {
  if (value !== undefined) return undefined;
  const preset = firstOf(parts, 'default');
  return tr(preset === undefined ? t`Not set` : t`Not set (default: ${choiceLabel({ value: preset })})`);
}

export function ChoiceControl({ field, attributes, choices: listed }: ControlProps & { choices: Choice[] }) {
  const { session } = useForm();
  const { pointer, value, readOnly } = field;

  // A value that the schema does not list is still shown, and stays until another is chosen.
  const isListed = value === undefined || listed.some((choice) => equal(choice.value, value));
  const all = isListed ? listed : [...listed, { value, title: stringify(value) }];
  const choices = [...new Map(all.map((choice) => [stringify(choice.value), choice])).values()];
  const chosen = choices.findIndex((choice) => equal(choice.value, value));

  function choose(index: number) {
    const choice = choices[index];
    if (choice) session.apply(set(pointer, choice.value));
  }

  if (choices.length === 2 && choices.every((choice) => typeof choice.value === 'boolean')) {
    const { id, ...group } = attributes;
    return (
      <div class="node-toggle" role="radiogroup" {...group}>
        {choices.map((choice, index) => (
          <label class="check">
            <input
              type="radio"
              name={id}
              checked={index === chosen}
              disabled={readOnly}
              onChange={() => choose(index)}
            />
            {choiceLabel(choice)}
          </label>
        ))}
        <span class="hint">{placeholderOf(field)}</span>
      </div>
    );
  }

  return (
    <select
      class="input"
      {...attributes}
      disabled={readOnly}
      value={chosen}
      onChange={(event) => choose(Number(event.currentTarget.value))}
    >
      {chosen < 0 && <option value={-1}>{placeholderOf(field)}</option>}
      {choices.map((choice, index) => (
        <option key={index} value={index}>
          {choiceLabel(choice)}
        </option>
      ))}
    </select>
  );
}
