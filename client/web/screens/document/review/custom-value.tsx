import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { JsonError } from '../../../../../json/error.ts';
import { parse } from '../../../../../json/parse.ts';
import { stringify } from '../../../../../json/stringify.ts';
import { tryParse } from '../../../components/editor/text/try-parse.ts';
import { Button, Field } from '../../../components/index.ts';
import { t, tr } from '../../../language.ts';
import type { Conflict } from './comparison.ts';

interface CustomValueProps {
  conflict: Conflict;
  fieldLabel: string;
  /** The custom value entered earlier, as JSON. */
  typed?: string;
  onUse: (json: string) => void;
  onCancel: () => void;
}

/**
 * The input for resolving a conflict with a new value. It takes plain text if every side has a string, and
 * otherwise JSON.
 */
export function CustomValue({ conflict, fieldLabel, typed, onUse, onCancel }: CustomValueProps) {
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
    const value = isText ? text : tryParse(text);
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
    <div class="custom-value">
      <Field
        label={tr(isText ? t`New text for ${fieldLabel}` : t`New value for ${fieldLabel}, as JSON`)}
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
