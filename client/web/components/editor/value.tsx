import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import { stringify } from '../../../../json/stringify.ts';
import { isContainer, type Json } from '../../../../json/value.ts';
import { t, tr } from '../../language.ts';
import { typeOf } from './schema/keywords.ts';
import './value.css';

interface Piece {
  text: string;
  kind?: string;
}

/** A value's tokens on one line, made on demand so that a glance at a large one costs little. */
function* pieces(value: Json): Generator<Piece> {
  if (!isContainer(value)) {
    yield { text: stringify(value), kind: typeOf(value) };
    return;
  }
  let separator = '';
  yield { text: value instanceof Map ? '{' : '[' };
  for (const [key, entry] of value.entries()) {
    yield { text: separator };
    if (typeof key === 'string') yield* [{ text: stringify(key), kind: 'key' }, { text: ': ' }];
    yield* pieces(entry);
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

/** A value in a line or two, with the rest a click away. */
export function Value({ value, limit = 120 }: ValueProps) {
  const [isWhole, setWhole] = useState(false);
  if (value === undefined) return <span class="value muted">{tr(t`Not set`)}</span>;

  const shown: ComponentChildren[] = [];
  let room = limit;
  for (const { text, kind } of pieces(value)) {
    shown.push(<span data-kind={kind}>{text.slice(0, room).toWellFormed()}</span>);
    room -= text.length;
    if (room < 0) break;
  }

  return (
    <span class="value">
      <code>{isWhole ? stringify(value, 2) : shown}</code>
      {room < 0 && (
        <>
          {isWhole ? ' ' : '… '}
          <button type="button" aria-expanded={isWhole} onClick={() => setWhole(!isWhole)}>
            {tr(isWhole ? t`Less` : t`More`)}
          </button>
        </>
      )}
    </span>
  );
}
