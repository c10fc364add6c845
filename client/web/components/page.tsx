import type { ComponentChildren } from 'preact';
import { useEffect } from 'preact/hooks';
import { t, tr } from '../language.ts';

interface PageProps {
  /** The heading, and the title of the browser's tab. */
  title: string;
  /** The way back up, from the top. */
  trail?: readonly { name: string; href: string }[];
  /** Shown beside the heading. */
  marks?: ComponentChildren;
  actions?: ComponentChildren;
  children: ComponentChildren;
}

/** The frame of every screen. */
export function Page({ title, trail, marks, actions, children }: PageProps) {
  useEffect(() => {
    document.title = `${title} · Recension`;
  }, [title]);

  return (
    <div class="page">
      <div class="page-head">
        {trail && (
          <nav class="trail" aria-label={tr(t`Where you are`)}>
            {trail.map(({ name, href }) => (
              <a href={href}>{name}</a>
            ))}
          </nav>
        )}
        <div class="row">
          <h1>{title}</h1>
          {marks}
        </div>
        {actions && <div class="row page-actions">{actions}</div>}
      </div>
      {children}
    </div>
  );
}

interface LinkTabsProps {
  label: string;
  tabs: readonly { name: string; href: string; isCurrent: boolean }[];
}

/** Tabs that are addresses. */
export function LinkTabs({ label, tabs }: LinkTabsProps) {
  return (
    <nav class="tab-bar" aria-label={label}>
      <div class="tabs">
        {tabs.map(({ name, href, isCurrent }) => (
          <a href={href} aria-current={isCurrent ? 'page' : undefined}>
            {name}
          </a>
        ))}
      </div>
    </nav>
  );
}
