import { useEffect, useRef, useState } from 'preact/hooks';
import { pointerLabel } from '../../../components/editor/pointer-label.ts';
import { Button, Loaded, Section } from '../../../components/index.ts';
import { t, tr } from '../../../language.ts';
import { Composer, ThreadView } from './thread.tsx';
import type { Comments, Thread } from './use-comments.ts';
import './comments.css';

const isOpen = ({ first }: Thread) => !first.data.resolved;

/** The comment button beside a field. It opens that field's threads in a popover. */
export function FieldComments({ comments, pointer }: { comments: Comments; pointer: string }) {
  const host = useRef<HTMLDivElement>(null);
  const [isShown, setShown] = useState(false);
  const { add, load } = comments;
  const threads = comments.threads.filter((thread) => thread.pointer === pointer && isOpen(thread));
  const count = threads.reduce((sum, { replies }) => sum + 1 + replies.length, 0);

  useEffect(() => {
    if (!isShown) return;
    const hide = (event: Event) =>
      host.current && !event.composedPath().includes(host.current) && setShown(false);
    addEventListener('pointerdown', hide);
    return () => removeEventListener('pointerdown', hide);
  }, [isShown]);

  function onKeyDown(event: KeyboardEvent) {
    if (!isShown) return;
    // Keep key presses away from the surrounding form's shortcuts, except Ctrl+S.
    if (event.key !== 's') event.stopPropagation();
    if (event.key !== 'Escape') return;
    setShown(false);
    host.current?.querySelector('button')?.focus();
  }

  if (count === 0 && !add) return null;
  const fieldLabel = pointerLabel(pointer);
  const label = tr(count > 0 ? t`Comments on ${fieldLabel}: ${count}` : t`Comment on ${fieldLabel}`);
  return (
    <div
      ref={host}
      class={count > 0 ? 'field-comments has-comments' : 'field-comments'}
      onKeyDown={onKeyDown}
    >
      <Button
        kind="quiet"
        icon="comment"
        aria-label={label}
        title={label}
        aria-expanded={isShown}
        onClick={() => setShown(!isShown)}
      >
        {count > 0 && count}
      </Button>
      {isShown && (
        <div class="panel" role="group" aria-label={label}>
          {threads.map((thread) => (
            <ThreadView key={thread.first.data.id} thread={thread} onChange={load.reload} />
          ))}
          {add && (
            <Composer
              takesFocus={count === 0}
              label={tr(t`Write a comment`)}
              action={tr(t`Comment`)}
              hint={comments.formTitle}
              onSend={(text) => add(text, pointer)}
            />
          )}
        </div>
      )}
    </div>
  );
}

/** Every thread of the document. */
export function AllComments({
  comments,
  onGoToField,
}: {
  comments: Comments;
  onGoToField: (pointer: string) => void;
}) {
  const { threads, add, load } = comments;
  const resolved = threads.filter((thread) => !isOpen(thread));

  const show = (thread: Thread) => (
    <ThreadView
      key={thread.first.data.id}
      thread={thread}
      onChange={load.reload}
      heading={
        thread.pointer !== '' && (
          <button type="button" class="thread-field" onClick={() => onGoToField(thread.pointer)}>
            {pointerLabel(thread.pointer)}
          </button>
        )
      }
    />
  );
  return (
    <Section class="all-comments" title={tr(t`Comments`)}>
      <Loaded load={load}>
        {() => (
          <>
            {threads.filter(isOpen).map(show)}
            {resolved.length > 0 && (
              <details>
                <summary>{tr(t`Resolved: ${resolved.length}`)}</summary>
                {resolved.map(show)}
              </details>
            )}
            {threads.length === 0 && (
              <p class="hint">{tr(t`None yet. To comment on one field, use the speech bubble beside it.`)}</p>
            )}
            {add && (
              <Composer
                label={tr(t`Comment on the whole document`)}
                action={tr(t`Comment`)}
                hint={comments.formTitle}
                onSend={(text) => add(text, '')}
              />
            )}
          </>
        )}
      </Loaded>
    </Section>
  );
}
