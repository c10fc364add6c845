import type { ComponentChildren } from 'preact';
import { Badge, Icon } from '../../../components/index.ts';
import { type Side, sideName } from './comparison.ts';

/** One of the things to choose from in a conflict or in a passage. */
export interface Option {
  /** The number key that chooses it. */
  digit?: number;
  label: ComponentChildren;
  shown: ComponentChildren;
  isChosen: boolean;
  choose: () => void;
}

/** The names of sides that agree, after their number. A single side is shown with its author. */
export function SideNames({ sides }: { sides: readonly Side[] }) {
  const names = sides.map(sideName).join(', ');
  const authors = [...new Set(sides.flatMap(({ author }) => author ?? []))].join(', ');
  return (
    <>
      {sides.length > 1 && <Badge tone="accent">{sides.length} ×</Badge>}
      <bdi title={authors}>{names}</bdi>
      {sides.length === 1 && authors !== names && <bdi class="hint">{authors}</bdi>}
    </>
  );
}

/** Whether a key press is meant for the list of options, and not for a field or the browser. */
export const isPlainKey = (event: KeyboardEvent): boolean =>
  !(event.ctrlKey || event.metaKey || event.altKey || event.defaultPrevented);

export const optionFor = (event: KeyboardEvent, options: readonly Option[]): Option | undefined =>
  options.find(({ digit }) => String(digit) === event.key);

export function Options({ options }: { options: readonly Option[] }) {
  return (
    <div class="options">
      {options.map(({ digit, label, shown, isChosen, choose }) => (
        <div class={isChosen ? 'option chosen' : 'option'}>
          <button type="button" aria-pressed={isChosen} onClick={choose}>
            <kbd aria-hidden="true">
              {isChosen ? <Icon name="check" /> : digit !== undefined && digit < 10 && digit}
            </kbd>
            {label}
          </button>
          <div>{shown}</div>
        </div>
      ))}
    </div>
  );
}
