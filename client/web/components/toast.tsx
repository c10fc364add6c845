import { signal } from '@preact/signals';
import { t, tr } from '../language.ts';
import type { Tone } from './badge.tsx';
import { IconButton } from './button.tsx';
import { Notice } from './states.tsx';

interface Toast {
  message: string;
  tone: Tone;
}

const lifetime = 6000;
const shown = signal<readonly Toast[]>([]);

function dismiss(gone: Toast) {
  shown.value = shown.value.filter((other) => other !== gone);
}

/** Shows brief news. A failure stays until it is dismissed. */
export function toast(message: string, { tone = 'success' }: { tone?: Tone } = {}): void {
  const added = { message, tone };
  shown.value = [...shown.value.filter((other) => other.message !== message), added];
  if (tone !== 'danger') setTimeout(() => dismiss(added), lifetime);
}

/** Where toasts appear. Render it once, from the start, so that screen readers are listening. */
export function Toasts() {
  return (
    <div class="toasts" aria-live="polite">
      {shown.value.map((item) => (
        <Notice
          key={item.message}
          tone={item.tone}
          action={<IconButton icon="close" label={tr(t`Dismiss`)} onClick={() => dismiss(item)} />}
        >
          {item.message}
        </Notice>
      ))}
    </div>
  );
}
