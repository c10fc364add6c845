import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { JsonError } from '../../../../../json/error.ts';
import { parse } from '../../../../../json/parse.ts';
import { stringify } from '../../../../../json/stringify.ts';
import { read } from '../../../components/editor/text/try-parse.ts';
import { t, tr } from '../../../language.ts';
import { Button, Field } from '../../../components/index.ts';
import type { Conflict } from './comparison.ts';

interface OwnValueProps {
  conflict: Conflict;
  place: string;
  /** What was typed before, as JSON. */
  typed?: string;
  onUse: (json: string) => void;
  onCancel: () => void;
}

/** A value that none of the sides has. Where they all have text it is typed as text, and otherwise as JSON. */
export function OwnValue({ conflict, place, typed, onUse, onCancel }: OwnValueProps) {
  const versions = [...conflict.values, conflict.base].filter((value) => value !== undefined);
  const isText = versions.every((value) => typeof value === 'string');
  const [text, setText] = useState(() => {
    const start = typed === undefined ? (versions[0] ?? null) : parse(typed);
    return isText && typeof start === 'string' ? start : stringify(start, 2);
  });
  const [error, setError] = useState<string>();
  const box = useRef<HTMLTextAreaElement>(null);
  useLayoutEffect(() => {
    box.current?.focus();
    box.current?.select();
  }, []);

  function use() {
    const value = isText ? text : read(text);
    if (value instanceof JsonError) setError(tr(value.phrase));
    else onUse(stringify(value));
  }

  function onKeyDown(event: KeyboardEvent) {
    if (event.key === 'Escape') onCancel();
    if (event.key !== 'Enter' || event.shiftKey || event.isComposing) return;
    event.preventDefault();
    use();
  }

  return (
    <div class="own-value">
      <Field
        label={tr(isText ? t`New text for ${place}` : t`New value for ${place}, as JSON`)}
        hint={tr(t`Enter uses it, and Shift+Enter starts a new line.`)}
        error={error}
      >
        {(control) => (
          <textarea
            {...control}
            ref={box}
            rows={Math.min(text.split('\n').length + 1, 12)}
            spellcheck={isText}
            value={text}
            onInput={(event) => setText(event.currentTarget.value)}
            onKeyDown={onKeyDown}
          />
        )}
      </Field>
      <div class="row">
        <Button kind="primary" onClick={use}>
          {tr(t`Use this value`)}
        </Button>
        <Button onClick={onCancel}>{tr(t`Cancel`)}</Button>
      </div>
    </div>
  );
}
