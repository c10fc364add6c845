import { isContainer } from '../../../../../json/value.ts';
import { asList } from '../../../components/editor/schema/keywords.ts';
import { Badge, Button, Section, usePages } from '../../../components/index.ts';
import { t, tr } from '../../../language.ts';
import type { MergedChange } from './comparison.ts';
import { SideNames } from './options.tsx';
import type { Place } from './place.ts';
import { ShownValue } from './shown-value.tsx';
import type { Decisions } from './use-decisions.ts';

const pageSize = 50;
const maxOrderShown = 20;

function ChangedValue({ place, change: { base, value, isMove } }: { place: Place; change: MergedChange }) {
  if (isMove) {
    const list = place.holding(value);
    const items = asList(value)
      .slice(0, maxOrderShown)
      .map((_, index) => list.child(String(index)));
    return (
      <>
        <Badge>{tr(t`Reordered`)}</Badge>
        <ul class="tags">
          {items.map((item) => (
            <li>{isContainer(item.value) ? item.name : <ShownValue place={item} />}</li>
          ))}
        </ul>
        {asList(value).length > maxOrderShown && '…'}
      </>
    );
  }
  const isTextEdit =
    typeof base === 'string' && typeof value === 'string' && value.trim() !== '' && !place.choices;
  return (
    <>
      {value === undefined && <Badge tone="danger">{tr(t`Removed`)}</Badge>}
      {base === undefined && <Badge tone="success">{tr(t`Added`)}</Badge>}
      {base !== undefined && !isTextEdit && <ShownValue place={place.holding(base)} />}
      {base !== undefined && value !== undefined && !isTextEdit && <span class="muted">→</span>}
      {value !== undefined && <ShownValue place={place.holding(value)} base={base} />}
    </>
  );
}

interface MergedChangesProps {
  root: Place;
  changes: readonly MergedChange[];
  decisions: Decisions;
}

/** The changes that merged without a conflict, each with who made it and a button that rejects it. */
export function MergedChanges({ root, changes, decisions }: MergedChangesProps) {
  const { shown, pager } = usePages(changes, pageSize);
  if (changes.length === 0) return null;

  function row(change: MergedChange) {
    // A removed item is not in the merged content, so its name must come from the change.
    const place = root.at(change.pointer).holding(change.value === undefined ? change.base : change.value);
    const name = place.isItem && !isContainer(place.value) && place.parent ? place.parent.path : place.path;
    const isRejected = decisions.of(change) !== undefined;
    return (
      <li key={change.key} class={isRejected ? 'rejected' : undefined}>
        <strong>{name}</strong>
        <div class="row changed-value">
          <ChangedValue {...{ place, change }} />
        </div>
        <div class="row">
          {isRejected ? <Badge>{tr(t`Rejected`)}</Badge> : <SideNames sides={change.sides} />}
        </div>
        <Button
          aria-label={tr(isRejected ? t`Take the change to ${name}` : t`Reject the change to ${name}`)}
          onClick={() => decisions.decide(change, isRejected ? undefined : { choice: 'base' })}
        >
          {tr(isRejected ? t`Take it` : t`Reject`)}
        </Button>
      </li>
    );
  }

  return (
    <Section
      title={tr(t`Already merged`)}
      headerExtra={
        <span class="hint">{tr(t`These changes do not conflict, so they are in the result.`)}</span>
      }
    >
      <ul class="merged-changes">{shown.map(row)}</ul>
      {pager}
    </Section>
  );
}
