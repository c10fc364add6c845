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

function dismiss(dismissed: Toast) {
  shown.value = shown.value.filter((other) => other !== dismissed);
}

/** Shows a toast. It disappears after a few seconds, unless it is a warning or an error. */
export function toast(message: string, { tone = 'success' }: { tone?: Tone } = {}): void {
  const added = { message, tone };
  shown.value = [...shown.value.filter((other) => other.message !== message), added];
  if (tone !== 'danger' && tone !== 'warning') setTimeout(() => dismiss(added), lifetime);
}

/** Shows the warnings that the server put in a reply. */
export function toastNotes(reply: object): void {
  const { notes = [] } = reply as { notes?: string[] };
  for (const note of notes) toast(note, { tone: 'warning' });
}

/**
 * The container for toasts. Render it once at start-up, since screen readers announce only changes to an
 * existing live region.
 */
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
