import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import { stringify } from '../../../../json/stringify.ts';
import { isContainer, type Json } from '../../../../json/value.ts';
import { t, tr } from '../../language.ts';
import { typeOf } from './schema/keywords.ts';
import './value.css';

interface Token {
  text: string;
  kind?: string;
}

/** A value's tokens, generated lazily so that previewing a large value is cheap. */
function* tokensOf(value: Json): Generator<Token> {
  if (!isContainer(value)) {
    yield { text: stringify(value), kind: typeOf(value) };
    return;
  }
  let separator = '';
  yield { text: value instanceof Map ? '{' : '[' };
  for (const [key, entry] of value.entries()) {
    yield { text: separator };
    if (typeof key === 'string') yield* [{ text: stringify(key), kind: 'key' }, { text: ': ' }];
    yield* tokensOf(entry);
    separator = ', ';
  }
  yield { text: value instanceof Map ? '}' : ']' };
}

interface ValueProps {
  /** `undefined` is shown as "Not set". */
  value: Json | undefined;
  /** How many characters to show at first. */
  limit?: number;
}

/** A highlighted preview of a JSON value, with a button to expand it if it is cut short. */
export function Value({ value, limit = 120 }: ValueProps) {
  const [isExpanded, setExpanded] = useState(false);
  if (value === undefined) return <span class="value muted">{tr(t`Not set`)}</span>;

  const shown: ComponentChildren[] = [];
  let remaining = limit;
  for (const { text, kind } of tokensOf(value)) {
    shown.push(<span data-kind={kind}>{text.slice(0, remaining).toWellFormed()}</span>);
    remaining -= text.length;
    if (remaining < 0) break;
  }

  return (
    <span class="value">
      <code>{isExpanded ? stringify(value, 2) : shown}</code>
      {remaining < 0 && (
        <>
          {isExpanded ? ' ' : '… '}
          <button type="button" aria-expanded={isExpanded} onClick={() => setExpanded(!isExpanded)}>
            {tr(isExpanded ? t`Less` : t`More`)}
          </button>
        </>
      )}
    </span>
  );
}
