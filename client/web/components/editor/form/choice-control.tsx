import { equal } from '../../../../../json/equal.ts';
import { stringify } from '../../../../../json/stringify.ts';
import { t, tr } from '../../../language.ts';
import { keywordValue } from '../schema/keywords.ts';
import type { Choice } from '../schema/shape.ts';
import { set } from '../text/edits.ts';
import { useFormContext } from './context.ts';
import { choiceLabel } from './labels.ts';
import type { ControlProps } from './leaf.tsx';
import type { FieldModel } from './node.tsx';
import { areFew } from './number-keys.ts';

/** The placeholder of an unset field. A schema's default appears here, and is never written to the content. */
export function placeholderOf({ value, subschemas }: FieldModel): string | undefined {
  if (value !== undefined) return undefined;
  const defaultValue = keywordValue(subschemas, 'default');
  return tr(
    defaultValue === undefined ? t`Not set` : t`Not set (default: ${choiceLabel({ value: defaultValue })})`,
  );
}

export const distinct = (choices: Choice[]) => [
  ...new Map(choices.map((choice) => [stringify(choice.value), choice])).values(),
];

/** The allowed values: a button for each if they are few, or else a menu. */
export function ChoiceControl({ field, attributes, choices: listed }: ControlProps & { choices: Choice[] }) {
  const { model } = useFormContext();
  const { pointer, value, readOnly } = field;

  const allowed = distinct(listed);
  // A value that the schema does not list is still shown, and stays until another is chosen.
  const isListed = value === undefined || allowed.some((choice) => equal(choice.value, value));
  const choices = isListed ? allowed : [...allowed, { value, title: stringify(value) }];
  const chosen = choices.findIndex((choice) => equal(choice.value, value));

  function choose(index: number) {
    const choice = choices[index];
    if (choice) model.apply(set(pointer, choice.value));
  }

  if (areFew(allowed)) {
    const { id, ...group } = attributes;
    const keyOf = (index: number) => (readOnly || index >= allowed.length ? undefined : String(index + 1));
    return (
      <div class="node-choices" role="radiogroup" {...group}>
        {choices.map((choice, index) => (
          <label key={index} class="node-choice" data-key={keyOf(index)}>
            <input
              type="radio"
              name={id}
              aria-keyshortcuts={keyOf(index)}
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
