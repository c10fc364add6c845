import { useEffect, useRef, useState } from 'preact/hooks';
import { t, tr } from '../language.ts';
import { route, setQuery } from '../routing/router.ts';
import { Icon } from './icon.tsx';
import { statuses } from './metadata.tsx';

const debounceMs = 200;

interface FilterBoxProps {
  label: string;
  value: string;
  onChange: (value: string) => void;
}

/** A search box with a debounced `onChange`. */
export function FilterBox({ label, value, onChange }: FilterBoxProps) {
  const [typed, setTyped] = useState(value);
  const reported = useRef(value);

  useEffect(() => {
    if (value !== reported.current) setTyped((reported.current = value));
  }, [value]);

  useEffect(() => {
    if (typed === reported.current) return;
    const timer = setTimeout(() => onChange((reported.current = typed)), debounceMs);
    return () => clearTimeout(timer);
  }, [typed]);

  return (
    <div class="filter-box">
      <Icon name="search" />
      <input
        class="input"
        type="search"
        aria-label={label}
        placeholder={label}
        value={typed}
        onInput={(event) => setTyped(event.currentTarget.value)}
      />
    </div>
  );
}

/** A query parameter of the current address, or an empty string. */
export const queryParam = (name: string): string => route.value.query.get(name) ?? '';

export function NameFilter({ name, label }: { name: string; label: string }) {
  return <FilterBox label={label} value={queryParam(name)} onChange={(text) => setQuery({ [name]: text })} />;
}

interface ChoiceFilterProps {
  name: string;
  label: string;
  /** Pairs of value and label. The first pair means "no filter". */
  choices: readonly (readonly [string, string])[];
}

export function ChoiceFilter({ name, label, choices }: ChoiceFilterProps) {
  return (
    <select
      class="input"
      aria-label={label}
      value={queryParam(name)}
      onChange={(event) => setQuery({ [name]: event.currentTarget.value })}
    >
      {choices.map(([value, text]) => (
        <option value={value}>{text}</option>
      ))}
    </select>
  );
}

export function StatusFilter() {
  const choices = Object.entries(statuses).map(([value, { name }]) => [value, tr(name)] as const);
  return <ChoiceFilter name="status" label={tr(t`Status`)} choices={[['', tr(t`Any status`)], ...choices]} />;
}
