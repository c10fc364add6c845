import type { ComponentChildren } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Resource, Values } from '../../../../core/index.ts';
import { Button, IconButton, Time } from '../../../components/index.ts';
import { useAsyncAction } from '../../../hooks/use-action.ts';
import { t, tr } from '../../../language.ts';
import type { CommentData, Thread } from './use-comments.ts';

interface ComposerProps {
  /** Shown once there is something to send. */
  hint?: string;
  label: string;
  action: string;
  takesFocus?: boolean;
  onSend: (text: string) => Promise<unknown>;
}

/** The text box for a new comment or reply. Ctrl+Enter sends. */
export function Composer({ label, action, hint, takesFocus, onSend }: ComposerProps) {
  const box = useRef<HTMLTextAreaElement>(null);
  const [text, setText] = useState('');
  const send = useAsyncAction(() => onSend(text).then(() => setText('')));
  const isBlank = text.trim() === '';
  useLayoutEffect(() => {
    if (takesFocus) box.current?.focus();
  }, []);

  return (
    <div class="composer">
      <textarea
        ref={box}
        class="input"
        rows={2}
        aria-label={label}
        placeholder={label}
        value={text}
        onInput={(event) => setText(event.currentTarget.value)}
        onKeyDown={({ key, ctrlKey, metaKey }) =>
          key === 'Enter' && (ctrlKey || metaKey) && !isBlank && send.run()
        }
      />
      {!isBlank && hint && <p class="hint">{hint}</p>}
      {!isBlank && (
        <Button kind="primary" busy={send.isBusy} onClick={() => send.run()}>
          {action}
        </Button>
      )}
    </div>
  );
}

interface ThreadProps {
  thread: Thread;
  /** Names the field that the thread is about. */
  heading?: ComponentChildren;
  onChange: () => void;
}

export function ThreadView({ thread: { first, replies }, heading, onChange }: ThreadProps) {
  const [isReplying, setReplying] = useState(false);
  const submit = (comment: Resource<CommentData>, form: string, values?: Values) =>
    comment.submit(values, { form }).then(onChange);
  const { run } = useAsyncAction(submit);
  const toggle = first.form('resolve') ?? first.form('unresolve');

  return (
    <article class="thread">
      {heading}
      {[first, ...replies].map((comment) => (
        <div key={comment.data.id} class="comment">
          <span class="byline">
            <bdi>{comment.data.author}</bdi> <Time at={comment.data.created} />
          </span>
          {comment.form('delete') && (
            <IconButton
              icon="trash"
              label={tr(t`Delete this comment`)}
              onClick={() => run(comment, 'delete')}
            />
          )}
          <p dir="auto">{comment.data.text}</p>
        </div>
      ))}
      {isReplying && (
        <Composer
          takesFocus
          label={tr(t`Write a reply`)}
          action={tr(t`Send`)}
          onSend={(text) => submit(first, 'reply', { text }).then(() => setReplying(false))}
        />
      )}
      <div class="row">
        {first.form('reply') && (
          <Button kind="quiet" onClick={() => setReplying(!isReplying)}>
            {tr(isReplying ? t`Cancel` : t`Reply`)}
          </Button>
        )}
        {toggle && (
          <Button kind="quiet" onClick={() => run(first, toggle.name)}>
            {tr(toggle.name === 'resolve' ? t`Resolve` : t`Unresolve`)}
          </Button>
        )}
      </div>
    </article>
  );
}
