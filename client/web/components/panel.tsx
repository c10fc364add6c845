import type { ComponentChildren } from 'preact';
import { Section } from './section.tsx';
import './panel.css';

interface PanelProps {
  title: string;
  tools?: ComponentChildren;
  children: ComponentChildren;
}

/** A titled section with buttons in its header, as the management screens use it. */
export function Panel({ title, tools, children }: PanelProps) {
  return (
    <Section class="padded-panel" title={title} headerExtra={tools && <div class="row">{tools}</div>}>
      {children}
    </Section>
  );
}
