import { useEffect, useRef, useState } from 'preact/hooks';
import { t, tr } from '../language.ts';
import { route, setQuery } from '../routing/router.ts';
import { Icon } from './icon.tsx';
import { statuses } from './metadata.tsx';

const typingPause = 200;

interface FilterBoxProps {
  label: string;
  value: string;
  onChange: (value: string) => void;
}

/** A search box that reports once the typing pauses. */
export function FilterBox({ label, value, onChange }: FilterBoxProps) {
  const [typed, setTyped] = useState(value);
  const reported = useRef(value);

  useEffect(() => {
    if (value !== reported.current) setTyped((reported.current = value));
  }, [value]);

  useEffect(() => {
    if (typed === reported.current) return;
    const timer = setTimeout(() => onChange((reported.current = typed)), typingPause);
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

/** A filter that lives in the address. */
export const filterNamed = (name: string): string => route.value.query.get(name) ?? '';

export function NameFilter({ name, label }: { name: string; label: string }) {
  return (
    <FilterBox label={label} value={filterNamed(name)} onChange={(text) => setQuery({ [name]: text })} />
  );
}

interface ChoiceFilterProps {
  name: string;
  label: string;
  /** Values and their words. The first stands for no filter. */
  choices: readonly (readonly [string, string])[];
}

export function ChoiceFilter({ name, label, choices }: ChoiceFilterProps) {
  return (
    <select
      class="input"
      aria-label={label}
      value={filterNamed(name)}
      onChange={(event) => setQuery({ [name]: event.currentTarget.value })}
    >
      {choices.map(([value, words]) => (
        <option value={value}>{words}</option>
      ))}
    </select>
  );
}

export function StatusFilter() {
  const choices = Object.entries(statuses).map(([value, { name }]) => [value, tr(name)] as const);
  return <ChoiceFilter name="status" label={tr(t`Status`)} choices={[['', tr(t`Any status`)], ...choices]} />;
}
