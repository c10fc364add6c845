import { useMemo, useState } from 'preact/hooks';
import { equal } from '../../../../../json/equal.ts';
import { parse } from '../../../../../json/parse.ts';
import { stringify } from '../../../../../json/stringify.ts';
import { isContainer } from '../../../../../json/value.ts';
import { annotationsOf, choiceLabel } from '../../../components/editor/form/labels.ts';
import { isDisputed, type Passage, passagesOf } from '../../../components/editor/text/passages.ts';
import { Badge, Button } from '../../../components/index.ts';
import { t, tr } from '../../../language.ts';
import type { Conflict } from './comparison.ts';
import { CustomValue } from './custom-value.tsx';
import { isPlainKey, type Option, optionFor, Options, SideNames } from './options.tsx';
import { PassageChooser } from './passage-chooser.tsx';
import type { Place } from './place.ts';
import { ShownValue } from './shown-value.tsx';
import type { Decision } from './use-decisions.ts';

interface CardProps {
  place: Place;
  conflict: Conflict;
  decision: Decision | undefined;
  onDecide: (decision: Decision) => void;
  onMove: (step: number) => void;
}

/** With more choices than this, those that no side took are left to the menu under "Another value". */
const maxChoices = 12;

/** The passages of a conflict between texts, if the sides differ in more than one. */
function passagesIn({ base, groups }: Conflict): Passage[] | undefined {
  const texts = groups.map(({ value }) => value);
  if (!texts.every((text) => typeof text === 'string')) return undefined;
  const passages = passagesOf(typeof base === 'string' && base !== '' ? base : (texts[0] ?? ''), texts);
  return passages.filter(isDisputed).length > 1 ? passages : undefined;
}

/** One conflict, with a button for each value that sides have, and the ways to give another. */
export function ConflictCard({ place, conflict, decision, onDecide, onMove }: CardProps) {
  const { base, groups } = conflict;
  const [mode, setMode] = useState<'typing' | 'passages'>();
  const passages = useMemo(
    () => (place.isReadOnly ? undefined : passagesIn(conflict)),
    [conflict, place.registry],
  );
  const choice = decision && 'choice' in decision ? decision.choice : undefined;
  const typed = decision && 'text' in decision ? parse(decision.text) : undefined;

  function choose(chosen: Decision) {
    setMode(undefined);
    onDecide(chosen);
  }

  function cancel() {
    setMode(undefined);
    onMove(0);
  }

  const keepsBase = (group: Conflict['groups'][number]) => equal(group.value, base);
  const baseOption: Option = {
    digit: 0,
    label: (
      <>
        {tr(t`Base`)} <span class="hint">{tr(t`before the edits`)}</span>
      </>
    ),
    shown: <ShownValue place={place.holding(base)} base={base} />,
    isChosen: choice === 'base',
    choose: () => choose({ choice: 'base' }),
  };
  const options: Option[] = groups.map((group, index) => ({
    digit: index + 1,
    label: <SideNames sides={group.sides} />,
    shown: <ShownValue place={place.holding(group.value)} base={base} />,
    isChosen: choice === 'base' ? keepsBase(group) : group.sides.some((side) => side.choice === choice),
    choose: () => choose({ choice: group.choice }),
  }));
  if (!groups.some(keepsBase)) options.unshift(baseOption);
  if (typed !== undefined) {
    const shown = <ShownValue place={place.holding(typed)} base={base} />;
    options.push({ label: tr(t`Your value`), shown, isChosen: true, choose: () => setMode('typing') });
  }

  const values = [base, typed, ...groups.map(({ value }) => value)];
  const listed =
    place.choices && place.choices.length <= maxChoices && !place.isReadOnly ? place.choices : [];
  const otherChoices = listed.filter((one) => !values.some((value) => equal(value, one.value)));

  function onKeyDown(event: KeyboardEvent) {
    if (mode || !isPlainKey(event)) return;
    const option = optionFor(event, [baseOption, ...options]);
    const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    const key = event.key.toLowerCase();
    if (option) option.choose();
    else if (step) onMove(step);
    else if (key === 'e' && !place.isReadOnly) setMode('typing');
    else if (key === 'p' && passages) setMode('passages');
    else return;
    event.preventDefault();
  }

  const toggle = (to: typeof mode, label: string) => (
    <Button kind="quiet" aria-expanded={mode === to} onClick={() => setMode(mode === to ? undefined : to)}>
      {label}
    </Button>
  );
  const { description } = annotationsOf(place.subschemas);
  const start =
    typed !== undefined ? typed : (groups.find(({ value }) => value !== undefined)?.value ?? null);
  return (
    <div
      class={decision ? 'conflict settled' : 'conflict'}
      role="group"
      aria-label={place.path}
      data-conflict={conflict.pointer}
      tabIndex={-1}
      onKeyDown={onKeyDown}
    >
      <div class="row">
        <h3>{place.isItem && !isContainer(place.value) ? place.path : place.name}</h3>
        <Badge tone={decision ? 'success' : 'warning'}>{tr(decision ? t`Settled` : t`Open`)}</Badge>
        <div class="row">
          {passages && toggle('passages', tr(t`Passage by passage`))}
          {!place.isReadOnly && toggle('typing', tr(t`Another value`))}
        </div>
      </div>
      {description && !place.isItem && <p class="hint">{description}</p>}
      {mode === 'passages' && passages ? (
        <PassageChooser
          {...{ passages, groups }}
          onUse={(text) => choose({ text: stringify(text) })}
          onCancel={cancel}
        />
      ) : (
        <Options options={options} />
      )}
      {otherChoices.length > 0 && !mode && (
        <div class="row">
          <span class="hint">{tr(t`Nobody chose:`)}</span>
          {otherChoices.map((one) => (
            <Button onClick={() => choose({ text: stringify(one.value) })}>{choiceLabel(one)}</Button>
          ))}
        </div>
      )}
      {mode === 'typing' && (
        <CustomValue place={place} initial={start} onUse={(text) => choose({ text })} onCancel={cancel} />
      )}
    </div>
  );
}
