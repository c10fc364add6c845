import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { useSchemaRegistry } from '../../../components/editor/schema/use-registry.ts';
import { Badge, Pager, Section } from '../../../components/index.ts';
import { t, tr } from '../../../language.ts';
import type { Comparison, Conflict, MergedChange } from './comparison.ts';
import { ConflictCard } from './conflict.tsx';
import { DocumentView, marksOf, ValueRow } from './document-view.tsx';
import { MergedChanges } from './merged-changes.tsx';
import { Place } from './place.ts';
import { ShownValue } from './shown-value.tsx';
import type { Decision, Decisions } from './use-decisions.ts';

/** How many conflicts the document is unfolded for at a time. */
const pageSize = 20;

interface MergeViewProps {
  comparison: Comparison;
  decisions: Decisions;
}

/**
 * The merged document with each conflict in its place, and the changes that were taken. After a decision, the
 * focus moves to the next open conflict.
 */
export function MergeView({ comparison, decisions }: MergeViewProps) {
  const { conflicts, changes, content, schema, loadSchema } = comparison;
  const registry = useSchemaRegistry(schema, loadSchema);
  const root = useMemo(() => Place.root(registry, content), [registry, content]);
  const view = useRef<HTMLDivElement>(null);
  const isOpen = (conflict: Conflict) => !decisions.of(conflict);
  const [cursor, setCursor] = useState({ index: Math.max(0, conflicts.findIndex(isOpen)), scrolls: false });
  const page = Math.floor(Math.max(0, Math.min(cursor.index, conflicts.length - 1)) / pageSize);

  useLayoutEffect(() => {
    const pointer = conflicts[cursor.index]?.pointer;
    if (pointer === undefined) return;
    const card = view.current?.querySelector<HTMLElement>(`[data-conflict="${CSS.escape(pointer)}"]`);
    card?.focus({ preventScroll: !cursor.scrolls });
  }, [cursor]);

  const focusConflict = (index: number) => conflicts[index] && setCursor({ index, scrolls: true });

  function decide(conflict: Conflict, index: number, decision: Decision) {
    decisions.decide(conflict, decision);
    const next = conflicts.findIndex((other, at) => at > index && isOpen(other));
    const skipped = conflicts.findIndex((other) => other !== conflict && isOpen(other));
    focusConflict([next, skipped].find((at) => at >= 0) ?? index);
  }

  const drawConflict = (conflict: Conflict, index: number) => (place: Place) => (
    <ConflictCard
      key={conflict.key}
      // An item that the base lacks has only a placeholder in the content, so a side's value names it.
      place={place.holding(conflict.base ?? conflict.groups.find(({ value }) => value !== undefined)?.value)}
      conflict={conflict}
      decision={decisions.of(conflict)}
      onDecide={(decision) => decide(conflict, index, decision)}
      onMove={(step) => focusConflict(index + step)}
    />
  );
  const drawRejected = (change: MergedChange) => (place: Place) => (
    <ValueRow name={place.name}>
      <ShownValue place={place.holding(change.base)} /> <Badge>{tr(t`Change rejected`)}</Badge>
    </ValueRow>
  );
  const first = page * pageSize;
  const rejected = changes.filter(
    (change) =>
      decisions.of(change) &&
      !change.isMove &&
      (change.value !== undefined || !root.at(change.pointer).isItem),
  );
  const marks = marksOf([
    ...rejected.map((change) => [change.pointer, drawRejected(change)] as const),
    ...conflicts
      .slice(first, first + pageSize)
      .map((conflict, offset) => [conflict.pointer, drawConflict(conflict, first + offset)] as const),
  ]);

  const keys = conflicts.length > 0 && (
    <span class="hint key-hint">
      {tr(t`Click a version or press its number. E types another value, and ↑ ↓ move on.`)}
    </span>
  );
  return (
    <>
      <Section title={tr(t`Document`)} headerExtra={keys}>
        <div ref={view} class="document-view">
          <DocumentView place={root} marks={marks} />
        </div>
        <Pager
          page={page}
          size={pageSize}
          total={conflicts.length}
          onPage={(to) => focusConflict(to * pageSize)}
        />
      </Section>
      <MergedChanges {...{ root, changes, decisions }} />
    </>
  );
}
