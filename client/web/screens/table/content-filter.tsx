import { useState } from 'preact/hooks';
import { stringify } from '../../../../json/stringify.ts';
import { Button, IconButton } from '../../components/index.ts';
import { t, tr } from '../../language.ts';
import { cellText } from './cell-text.ts';
import type { Column } from './columns.ts';
import { type Condition, currentConditions, operandFrom, setConditions } from './conditions.ts';

const operatorNames = (): Record<string, string> => ({
  eq: '=',
  ne: '≠',
  lt: '<',
  le: '≤',
  gt: '>',
  ge: '≥',
  has: tr(t`contains`),
});

function Chip({ condition, columns }: { condition: Condition; columns: readonly Column[] }) {
  const [pointer, operator, value] = condition;
  const title = columns.find((column) => column.pointer === pointer)?.title ?? pointer;
  const text = `${title} ${operatorNames()[operator] ?? operator} ${value}`;
  const others = currentConditions().filter((other) => other.join(' ') !== condition.join(' '));
  return (
    <span class="condition">
      {text}
      <IconButton
        icon="close"
        label={tr(t`Remove the filter ${text}`)}
        onClick={() => setConditions(others)}
      />
    </span>
  );
}

/** Adds conditions on the fields' values, and shows those that apply. */
export function ContentFilter({ columns }: { columns: readonly Column[] }) {
  const [pointer, setPointer] = useState<string>();
  const [operator, setOperator] = useState('eq');
  const [typed, setTyped] = useState('');
  const column = columns.find((one) => one.pointer === pointer) ?? columns[0];
  const choices = operator === 'eq' || operator === 'ne' ? column?.choices : undefined;

  function add(event: Event) {
    event.preventDefault();
    if (!column) return;
    setConditions([...currentConditions(), [column.pointer, operator, operandFrom(column, typed)]]);
    setTyped('');
  }

  const value = {
    class: 'input',
    'aria-label': tr(t`Value to compare with`),
    required: true,
    value: typed,
    onInput: ({ currentTarget }: { currentTarget: { value: string } }) => setTyped(currentTarget.value),
  };
  return (
    <form class="row sheet-tools" onSubmit={add}>
      <select
        class="input"
        aria-label={tr(t`Field to filter by`)}
        value={column?.pointer}
        onChange={({ currentTarget }) => {
          setPointer(currentTarget.value);
          setTyped('');
        }}
      >
        {columns.map((one) => (
          <option value={one.pointer}>{one.title}</option>
        ))}
      </select>
      <select
        class="input"
        aria-label={tr(t`Comparison`)}
        value={operator}
        onChange={({ currentTarget }) => setOperator(currentTarget.value)}
      >
        {Object.entries(operatorNames()).map(([name, text]) => (
          <option value={name}>{text}</option>
        ))}
      </select>
      {choices ? (
        <select {...value}>
          <option value="">{tr(t`Value`)}</option>
          {choices.map((choice) => (
            <option value={stringify(choice.value)}>{choice.title ?? cellText(choice.value)}</option>
          ))}
        </select>
      ) : (
        <input {...value} placeholder={tr(t`Value`)} />
      )}
      <Button type="submit">{tr(t`Filter`)}</Button>
      {currentConditions().map((condition) => (
        <Chip {...{ condition, columns }} />
      ))}
    </form>
  );
}
