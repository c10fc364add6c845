import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { Pager, Section } from '../../../components/index.ts';
import { t, tr } from '../../../language.ts';
import type { Comparison, Conflict } from './comparison.ts';
import { ConflictCard } from './conflict.tsx';
import type { Decision, Decisions } from './use-decisions.ts';

const pageSize = 20;

/**
 * The paged list of conflicts, resolved ones included. After a decision, the focus moves to the next open
 * one.
 */
export function Conflicts({ comparison, decisions }: { comparison: Comparison; decisions: Decisions }) {
  const { conflicts } = comparison;
  const list = useRef<HTMLDivElement>(null);
  const [cursor, setCursor] = useState({
    index: Math.max(
      0,
      conflicts.findIndex((one) => !decisions.of(one)),
    ),
    takesFocus: true,
    scrolls: false,
  });
  const page = Math.floor(Math.min(cursor.index, conflicts.length - 1) / pageSize);

  useLayoutEffect(() => {
    const card = list.current?.children[cursor.index % pageSize];
    if (cursor.takesFocus && card instanceof HTMLElement) card.focus({ preventScroll: !cursor.scrolls });
  }, [cursor]);

  const focusConflict = (index: number) =>
    conflicts[index] && setCursor({ index, takesFocus: true, scrolls: true });

  function decide(conflict: Conflict, index: number, decision: Decision) {
    decisions.decide(conflict, decision);
    const next = conflicts.findIndex((other, at) => at > index && !decisions.of(other));
    focusConflict(next < 0 ? index : next);
  }

  const keys = (
    <span class="hint key-hint">
      {tr(t`Click a version or press its number. E types another value, and ↑ ↓ move on.`)}
    </span>
  );
  return (
    <Section title={tr(t`Conflicts`)} headerExtra={keys}>
      <div ref={list}>
        {conflicts.slice(page * pageSize, (page + 1) * pageSize).map((conflict, offset) => {
          const index = page * pageSize + offset;
          return (
            <ConflictCard
              key={conflict.key}
              {...{ comparison, conflict }}
              decision={decisions.of(conflict)}
              onDecide={(decision) => decide(conflict, index, decision)}
              onMove={(step) => focusConflict(index + step)}
            />
          );
        })}
      </div>
      <Pager
        page={page}
        size={pageSize}
        total={conflicts.length}
        onPage={(to) => setCursor({ index: to * pageSize, takesFocus: false, scrolls: false })}
      />
    </Section>
  );
}
