import type { ComponentChildren } from 'preact';
import { Section } from './section.tsx';

interface PanelProps {
  title: string;
  tools?: ComponentChildren;
  children: ComponentChildren;
}

export function Panel({ title, tools, children }: PanelProps) {
  return (
    <Section class="managed" title={title} beside={tools && <div class="row">{tools}</div>}>
      {children}
    </Section>
  );
}
