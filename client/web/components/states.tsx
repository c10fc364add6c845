import type { ComponentChildren } from 'preact';
import { t, tr } from '../language.ts';
import type { Tone } from './badge.tsx';
import { Button } from './button.tsx';
import { Icon, type IconName } from './icon.tsx';

interface StateProps {
  title: string;
  /** A hint about what the user can do next. */
  children?: ComponentChildren;
  action?: ComponentChildren;
}

export function EmptyState({ icon = 'document', title, children, action }: StateProps & { icon?: IconName }) {
  return (
    <div class="state">
      <Icon name={icon} />
      <strong>{title}</strong>
      {children && <p>{children}</p>}
      {action && <div class="row">{action}</div>}
    </div>
  );
}

export function Loading() {
  return (
    <div class="state" role="status">
      <span class="spinner" />
      {tr(t`Loading…`)}
    </div>
  );
}

export function ErrorState({ title, children, action, onRetry }: StateProps & { onRetry?: () => void }) {
  return (
    <div class="state" role="alert">
      <Icon name="alert" />
      <strong>{title}</strong>
      {children && <p>{children}</p>}
      <div class="row">
        {onRetry && <Button onClick={onRetry}>{tr(t`Try again`)}</Button>}
        {action}
      </div>
    </div>
  );
}

const icons = {
  neutral: 'info',
  accent: 'info',
  success: 'check',
  warning: 'alert',
  danger: 'alert',
} as const;

/** An inline message, with an optional action. */
export function Notice({ tone = 'neutral', children, action }: Omit<StateProps, 'title'> & { tone?: Tone }) {
  return (
    <div class={`notice ${tone}`} role={tone === 'danger' ? 'alert' : undefined}>
      <Icon name={icons[tone]} />
      <div>{children}</div>
      {action}
    </div>
  );
}
