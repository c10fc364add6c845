import type { ComponentChildren } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Change } from '../../../../json/diff.ts';
import type { Json } from '../../../../json/value.ts';
import { t, tr } from '../../language.ts';
import { Badge } from '../badge.tsx';
import { Empty } from '../states.tsx';
import { usePages } from '../pager.tsx';
import { placeName } from './pointer-label.ts';
import { compareWords, type Run } from './text/compare-words.ts';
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
  /** The content after the changes. It tells an item's index from a key that is a number. */
  content?: Json;
}

/** The changes of a diff, for a person to read. */
export function Changes({ changes, content }: ChangesProps) {
  const { shown, pager } = usePages(changes, pageSize);
  if (changes.length === 0) return <Empty icon="check" title={tr(t`No changes`)} />;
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
  return (
    <li>
      <div class="row">
        <Badge tone={operations[op].tone}>{tr(operations[op].name)}</Badge>
        <span class="change-place">{placeName(pointer, content)}</span>
        {from !== undefined && <span class="hint">{tr(t`It was at ${placeName(from, content)}.`)}</span>}
      </div>
      <div class="change-sides">
        {old !== undefined && (
          <Side side="before">
            {words ? <Words runs={words.before} Mark="del" /> : <Value value={old} />}
          </Side>
        )}
        {now !== undefined && (
          <Side side="after">{words ? <Words runs={words.after} Mark="ins" /> : <Value value={now} />}</Side>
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

/** Long stretches that stayed the same keep only their ends. */
const abridge = (text: string) =>
  text.length > 240 ? `${text.slice(0, 80)} … ${text.slice(-80)}`.toWellFormed() : text;

function Words({ runs, Mark }: { runs: Run[]; Mark: 'del' | 'ins' }) {
  return (
    <code>"{runs.map(({ text, isChanged }) => (isChanged ? <Mark>{text}</Mark> : abridge(text)))}"</code>
  );
}
