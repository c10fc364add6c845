import { useState } from 'preact/hooks';
import { parse } from '../../../../../json/parse.ts';
import { pointerLabel } from '../../../components/editor/pointer-label.ts';
import { Badge, Button, Icon } from '../../../components/index.ts';
import { t, tr } from '../../../language.ts';
import type { Comparison, Conflict } from './comparison.ts';
import { CustomValue } from './custom-value.tsx';
import { sideName } from './side-by-side.tsx';
import type { Decision } from './use-decisions.ts';
import { ValueDiff } from './value-diff.tsx';

interface CardProps {
  comparison: Comparison;
  conflict: Conflict;
  decision: Decision | undefined;
  onDecide: (decision: Decision) => void;
  onMove: (step: number) => void;
}

/** One conflict, with a button for the base's value and each side's, and the option to type another. */
export function ConflictCard({
  comparison: { sides, content },
  conflict,
  decision,
  onDecide,
  onMove,
}: CardProps) {
  const [isTyping, setTyping] = useState(false);
  const fieldLabel = pointerLabel(conflict.pointer, content);
  const options = [
    { choice: 'base', name: tr(t`Base`), author: tr(t`before the edits`), value: conflict.base },
    ...sides.map((side, index) => ({ ...side, name: sideName(side), value: conflict.values[index] })),
  ];
  const typed = decision && 'text' in decision ? decision.text : undefined;

  function choose(chosen: Decision) {
    setTyping(false);
    onDecide(chosen);
  }

  function onKeyDown(event: KeyboardEvent) {
    if (event.target instanceof HTMLTextAreaElement || event.ctrlKey || event.metaKey || event.altKey) return;
    const option = /^\d$/.test(event.key) ? options[Number(event.key)] : undefined;
    const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (option) choose({ choice: option.choice });
    else if (step) onMove(step);
    else if (event.key.toLowerCase() === 'e') setTyping(true);
    else return;
    event.preventDefault();
  }

  return (
    <div class="conflict" role="group" aria-label={fieldLabel} tabIndex={-1} onKeyDown={onKeyDown}>
      <div class="row">
        <h3>{fieldLabel}</h3>
        <Badge tone={decision ? 'success' : 'warning'}>{tr(decision ? t`Settled` : t`Open`)}</Badge>
        <Button kind="quiet" aria-expanded={isTyping} onClick={() => setTyping(!isTyping)}>
          {tr(t`Type another value`)}
        </Button>
      </div>
      <div class="options">
        {options.map(({ choice, name, author, value }, index) => {
          const isChosen = decision !== undefined && 'choice' in decision && decision.choice === choice;
          return (
            <div class={isChosen ? 'option chosen' : 'option'}>
              <button type="button" aria-pressed={isChosen} onClick={() => choose({ choice })}>
                <kbd aria-hidden="true">{isChosen ? <Icon name="check" /> : index}</kbd>
                <bdi>{name}</bdi>
                {author !== name && <bdi class="hint">{author}</bdi>}
              </button>
              <ValueDiff value={value} base={index > 0 ? conflict.base : undefined} />
            </div>
          );
        })}
        {typed !== undefined && !isTyping && (
          <div class="option chosen">
            <button type="button" aria-pressed onClick={() => setTyping(true)}>
              <kbd aria-hidden="true">
                <Icon name="check" />
              </kbd>
              {tr(t`Your value`)}
            </button>
            <ValueDiff value={parse(typed)} base={conflict.base} />
          </div>
        )}
      </div>
      {isTyping && (
        <CustomValue
          {...{ conflict, fieldLabel, typed }}
          onUse={(text) => choose({ text })}
          onCancel={() => {
            setTyping(false);
            onMove(0);
          }}
        />
      )}
    </div>
  );
}
