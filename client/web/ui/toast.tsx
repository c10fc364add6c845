import { signal } from '@preact/signals';
import { t, tr } from '../language.ts';
import type { Tone } from './badge.tsx';
import { Button, IconButton } from './button.tsx';
import { Notice } from './states.tsx';

interface Toast {
  message: string;
  tone?: Tone;
  action?: { label: string; run: () => void };
}

const lifetime = 6000;
const shown = signal<readonly Toast[]>([]);

function dismiss(gone: Toast) {
  shown.value = shown.value.filter((other) => other !== gone);
}

/** Shows brief news. A failure, or news with an action, stays until it is dismissed. */
export function toast(message: string, options: Omit<Toast, 'message'> = {}): void {
  const added: Toast = { message, tone: 'success', ...options };
  shown.value = [...shown.value.filter((other) => other.message !== message), added];
  if (added.tone !== 'danger' && !added.action) setTimeout(() => dismiss(added), lifetime);
}

/** Where toasts appear. Render it once, from the start, so that screen readers are listening. */
export function Toasts() {
  return (
    <div class="toasts" aria-live="polite">
      {shown.value.map((item) => {
        const act = () => {
          dismiss(item);
          item.action?.run();
        };
        const buttons = (
          <>
            {item.action && <Button onClick={act}>{item.action.label}</Button>}
            <IconButton icon="close" label={tr(t`Dismiss`)} onClick={() => dismiss(item)} />
          </>
        );
        return (
          <Notice key={item.message} tone={item.tone} action={buttons}>
            {item.message}
          </Notice>
        );
      })}
    </div>
  );
}
