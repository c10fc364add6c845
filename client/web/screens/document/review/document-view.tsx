import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import { parsePointer } from '../../../../../json/pointer.ts';
import { isContainer } from '../../../../../json/value.ts';
import { sizeLabel } from '../../../components/editor/form/labels.ts';
import { RichText } from '../../../components/editor/rich/rich-text.tsx';
import { Button, Icon } from '../../../components/index.ts';
import { t, tr } from '../../../language.ts';
import type { Place } from './place.ts';
import { isTagList, ShownValue } from './shown-value.tsx';

/** What to draw at some places of a document instead of their values, as a tree of pointer tokens. */
export interface Marks {
  draw?: (place: Place) => ComponentChildren;
  below: Map<string, Marks>;
}

export function marksOf(entries: Iterable<readonly [pointer: string, draw: Marks['draw']]>): Marks {
  const root: Marks = { below: new Map() };
  for (const [pointer, draw] of entries) {
    let marks = root;
    for (const token of parsePointer(pointer)) {
      const child = marks.below.get(token) ?? { below: new Map() };
      marks.below.set(token, child);
      marks = child;
    }
    marks.draw = draw;
  }
  return root;
}

/** An object or array shows this many rows. Of a longer one, the rows far from any mark are folded. */
const rowsInView = 20;
const rowsBesideMark = 2;
const rowsPerUnfolding = 100;

interface ViewProps {
  place: Place;
  marks: Marks | undefined;
  /** Roughly how many rows the value may take before it starts folded, if it holds no mark. */
  rowBudget: number;
}

/** A document to read, by the schema's titles, and unfolded as far as it takes to show every mark. */
export function DocumentView({ place, marks }: Omit<ViewProps, 'rowBudget'>) {
  const View = isContainer(place.value) && !marks?.draw ? Rows : Row;
  return <View place={place} marks={marks} rowBudget={120} />;
}

export function ValueRow({ name, children }: { name: string; children: ComponentChildren }) {
  return (
    <div class="value-row">
      <bdi>{name}</bdi>
      <div>{children}</div>
    </div>
  );
}

function Row(props: ViewProps) {
  const { place, marks } = props;
  const hasMarksBelow = marks !== undefined && marks.below.size > 0;
  if (marks?.draw && !hasMarksBelow) return <>{marks.draw(place)}</>;
  if (hasMarksBelow || (isContainer(place.value) && !isTagList(place.value))) return <Branch {...props} />;
  return (
    <ValueRow name={place.name}>
      <ShownValue place={place} />
      {typeof place.value === 'string' && (
        <RichText text={place.value} subschemas={place.subschemas} label={place.name} />
      )}
    </ValueRow>
  );
}

function Branch(props: ViewProps) {
  const { place, marks, rowBudget } = props;
  const value = isContainer(place.value) ? place.value : [];
  const size = Array.isArray(value) ? value.length : value.size;
  const [isUnfolded, setUnfolded] = useState(Math.min(size, rowsInView) <= rowBudget);
  const name = (
    <>
      <bdi>{place.name}</bdi>
      {place.isItem && place.name !== place.position && <span class="hint">{place.position}</span>}
    </>
  );
  return (
    <div class="branch">
      {marks ? (
        <div class="branch-name">{name}</div>
      ) : (
        <button
          type="button"
          class="branch-name"
          aria-expanded={isUnfolded}
          onClick={() => setUnfolded(!isUnfolded)}
        >
          {name}
          {!isUnfolded && <span class="hint">{sizeLabel(value)}</span>}
          <Icon name="right" />
        </button>
      )}
      {marks?.draw?.(place)}
      {(marks !== undefined || isUnfolded) && <Rows {...props} />}
    </div>
  );
}

function Rows({ place, marks, rowBudget }: ViewProps) {
  const [unfolded, setUnfolded] = useState<readonly number[]>([]);
  // A mark may be at a member that the content lacks, such as a label that the editors added differently.
  const own = isContainer(place.value) ? Array.from(place.value.keys(), String) : [];
  const tokens = [...new Set([...own, ...(marks?.below.keys() ?? [])])];
  const marked = tokens.flatMap((token, index) => (marks?.below.has(token) ? index : []));
  const isShown = (index: number) =>
    index < (marked.length === 0 || tokens.length <= rowsInView ? rowsInView : rowsBesideMark) ||
    marked.some((at) => Math.abs(at - index) <= rowsBesideMark) ||
    unfolded.some((start) => index >= start && index < start + rowsPerUnfolding);
  const shown = tokens.flatMap((token, index) => (isShown(index) ? { token, index } : []));
  const places = shown.map(({ token }) => place.child(token));
  const childBudget = (rowBudget - shown.length) / places.filter(({ value }) => isContainer(value)).length;

  return (
    <div class="value-rows">
      {places.flatMap((child, at) => {
        const next = (shown[at]?.index ?? 0) + 1;
        const folded = (shown[at + 1]?.index ?? tokens.length) - next;
        return [
          <Row
            key={`/${child.token}`}
            place={child}
            marks={marks?.below.get(child.token)}
            rowBudget={childBudget}
          />,
          folded > 0 && (
            <Button key={next} kind="quiet" onClick={() => setUnfolded([...unfolded, next])}>
              {tr(t`Show more (${folded} folded)`)}
            </Button>
          ),
        ];
      })}
    </div>
  );
}
