import type { ComponentChildren } from 'preact';
import { useId } from 'preact/hooks';
import { currentLanguage } from '../../language.ts';

interface PanelProps {
  title: string;
  tools?: ComponentChildren;
  children: ComponentChildren;
}

export function Panel({ title, tools, children }: PanelProps) {
  const id = useId();
  return (
    <section class="panel managed" aria-labelledby={id}>
      <header>
        <h2 id={id}>{title}</h2>
        {tools && <div class="row">{tools}</div>}
      </header>
      {children}
    </section>
  );
}

export const inDigits = (count: number): string => count.toLocaleString(currentLanguage());

/** Counts side by side. One that is bad news stands out, unless it is 0. */
export function Figures({ figures }: { figures: { label: string; count: number; isBad?: boolean }[] }) {
  return (
    <dl class="figures">
      {figures.map(({ label, count, isBad }) => (
        <div data-bad={isBad && count > 0 ? '' : undefined}>
          <dt>{label}</dt>
          <dd>{inDigits(count)}</dd>
        </div>
      ))}
    </dl>
  );
}
