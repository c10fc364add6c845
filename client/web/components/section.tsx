import type { ComponentChildren } from 'preact';
import { useId } from 'preact/hooks';

interface SectionProps {
  title: string;
  class?: string;
  /** Shown after the heading. */
  beside?: ComponentChildren;
  children: ComponentChildren;
}

/** A panel that is named by its heading. */
export function Section({ title, class: look = '', beside, children }: SectionProps) {
  const id = useId();
  return (
    <section class={`panel ${look}`} aria-labelledby={id}>
      <header>
        <h2 id={id}>{title}</h2>
        {beside}
      </header>
      {children}
    </section>
  );
}
