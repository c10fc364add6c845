import type { ButtonHTMLAttributes } from 'preact';
import { Icon, type IconName } from './icon.tsx';

type Attributes = Omit<ButtonHTMLAttributes, 'class' | 'icon' | 'role'>;

interface ButtonProps extends Attributes {
  kind?: 'plain' | 'primary' | 'danger' | 'quiet';
  icon?: IconName;
  /** Shows a spinner and ignores presses, but keeps the focus, which `disabled` would drop. */
  busy?: boolean;
}

export function Button({ kind = 'plain', icon, busy, children, onClick, ...rest }: ButtonProps) {
  return (
    <button
      type="button"
      class={`button ${kind}`}
      aria-disabled={busy}
      onClick={busy ? (event) => event.preventDefault() : onClick}
      {...rest}
    >
      {busy ? <span class="spinner" /> : icon && <Icon name={icon} />}
      {children}
    </button>
  );
}

interface IconButtonProps extends Attributes {
  icon: IconName;
  label: string;
  /** Like `disabled`, but keeps the focus. Use it where pressing the button can disable it, as with Undo. */
  inactive?: boolean;
}

export function IconButton({ icon, label, inactive, onClick, ...rest }: IconButtonProps) {
  return (
    <button
      type="button"
      class="button quiet icon-only"
      aria-label={label}
      title={label}
      aria-disabled={inactive}
      onClick={inactive ? undefined : onClick}
      {...rest}
    >
      <Icon name={icon} />
    </button>
  );
}
