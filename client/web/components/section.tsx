import type { ComponentChildren } from 'preact';
import { useId } from 'preact/hooks';

interface SectionProps {
  title: string;
  class?: string;
  /** Shown after the heading. */
  headerExtra?: ComponentChildren;
  children: ComponentChildren;
}

/** A bordered section, labelled by its heading. */
export function Section({ title, class: className = '', headerExtra, children }: SectionProps) {
  const id = useId();
  return (
    <section class={`panel ${className}`} aria-labelledby={id}>
      <header>
        <h2 id={id}>{title}</h2>
        {headerExtra}
      </header>
      {children}
    </section>
  );
}
