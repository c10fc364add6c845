import type { ComponentChildren } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Change } from '../../../../json/diff.ts';
import type { Json } from '../../../../json/value.ts';
import { t, tr } from '../../language.ts';
import { Badge } from '../badge.tsx';
import { usePages } from '../pager.tsx';
import { EmptyState } from '../states.tsx';
import { pointerLabel } from './pointer-label.ts';
import { compareWords, type TextRun } from './text/compare-words.ts';
import { Value } from './value.tsx';
import './changes.css';

const pageSize = 50;

const operations = {
  add: { name: t`Added`, tone: 'success' },
  remove: { name: t`Removed`, tone: 'danger' },
  replace: { name: t`Changed`, tone: 'accent' },
  move: { name: t`Moved`, tone: 'neutral' },
} as const;

interface ChangesProps {
  changes: readonly Change[];
  /** The content after the changes, needed to name items and to tell indexes from numeric keys. */
  content?: Json;
}

/** The changes of a diff, for a person to read. */
export function Changes({ changes, content }: ChangesProps) {
  const { shown, pager } = usePages(changes, pageSize);
  if (changes.length === 0) return <EmptyState icon="check" title={tr(t`No changes`)} />;
  return (
    <div>
      <ul class="changes">
        {shown.map((change, index) => (
          <ChangeItem key={`${index}${change.pointer}`} change={change} content={content} />
        ))}
      </ul>
      {pager}
    </div>
  );
}

function ChangeItem({ change, content }: { change: Change; content: Json | undefined }) {
  const { op, pointer, from, old, new: now } = change;
  const words = useMemo(
    () => (typeof old === 'string' && typeof now === 'string' ? compareWords(old, now) : undefined),
    [old, now],
  );
  // The index of a removed or moved item may be another's in the content, whose name would mislead.
  const target = op === 'remove' || op === 'move' ? (old ?? null) : undefined;
  return (
    <li>
      <div class="row">
        <Badge tone={operations[op].tone}>{tr(operations[op].name)}</Badge>
        <span class="change-field">{pointerLabel(pointer, content, target)}</span>
        {from !== undefined && (
          <span class="hint">{tr(t`It was at ${pointerLabel(from, content, null)}.`)}</span>
        )}
      </div>
      <div class="change-sides">
        {old !== undefined && (
          <Side side="before">{words ? <Words runs={words} Mark="del" /> : <Value value={old} />}</Side>
        )}
        {now !== undefined && (
          <Side side="after">{words ? <Words runs={words} Mark="ins" /> : <Value value={now} />}</Side>
        )}
      </div>
    </li>
  );
}

function Side({ side, children }: { side: 'before' | 'after'; children: ComponentChildren }) {
  return (
    <div class={`change-side ${side}`}>
      <span role="img" aria-label={tr(side === 'before' ? t`Before` : t`After`)}>
        {side === 'before' ? '−' : '+'}
      </span>
      {children}
    </div>
  );
}

/** Shortens a long unchanged stretch of text to its two ends. */
const abridge = (text: string) =>
  text.length > 240 ? `${text.slice(0, 80)} … ${text.slice(-80)}`.toWellFormed() : text;

function Words({ runs, Mark }: { runs: TextRun[]; Mark: 'del' | 'ins' }) {
  const shown = runs.filter(({ kind }) => kind !== (Mark === 'del' ? 'added' : 'removed'));
  return (
    <code>"{shown.map(({ text, kind }) => (kind === 'kept' ? abridge(text) : <Mark>{text}</Mark>))}"</code>
  );
}
