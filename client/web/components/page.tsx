import type { ComponentChildren } from 'preact';
import { useEffect } from 'preact/hooks';
import { t, tr } from '../language.ts';

interface PageProps {
  /** The heading, and the title of the browser's tab. */
  title: string;
  /** Links to the screens above this one, outermost first. */
  breadcrumbs?: readonly { name: string; href: string }[];
  /** Shown beside the heading. */
  badges?: ComponentChildren;
  actions?: ComponentChildren;
  children: ComponentChildren;
}

/** The frame of every screen: breadcrumbs, heading, actions and content. */
export function Page({ title, breadcrumbs, badges, actions, children }: PageProps) {
  useEffect(() => {
    document.title = `${title} · Recension`;
  }, [title]);

  return (
    <div class="page">
      <div class="page-head">
        {breadcrumbs && (
          <nav class="breadcrumbs" aria-label={tr(t`Where you are`)}>
            {breadcrumbs.map(({ name, href }) => (
              <a href={href}>{name}</a>
            ))}
          </nav>
        )}
        <div class="row">
          <h1>{title}</h1>
          {badges}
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

/** A tab bar whose tabs are links. */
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
