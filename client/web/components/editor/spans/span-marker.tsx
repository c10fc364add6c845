import type { EditorView } from '@codemirror/view';
import { useRef, useState } from 'preact/hooks';
import { equal } from '../../../../../json/equal.ts';
import { childOf, childPointer } from '../../../../../json/pointer.ts';
import { t, tr } from '../../../language.ts';
import { Button } from '../../button.tsx';
import { useFormContext } from '../form/context.ts';
import { choiceLabel } from '../form/labels.ts';
import type { FieldModel } from '../form/node.tsx';
import { asList, asText, itemSchemas, keywordCount } from '../schema/keywords.ts';
import type { Choice } from '../schema/shape.ts';
import { isWritable } from '../schema/subschemas.ts';
import { set } from '../text/edits.ts';
import { MarkedText } from './marked-text.tsx';
import { labelsOf, newSpan, type Offsets } from './spans.ts';

/** The text that a list of spans indexes. Selecting a stretch of it and choosing a label adds a span to the list. */
export function SpanMarker({ field, offsets }: { field: FieldModel; offsets: Offsets }) {
  const { registry, model } = useFormContext();
  const { pointer, value, subschemas, label } = field;
  const view = useRef<EditorView>(null);
  const [hasSelection, setHasSelection] = useState(false);

  const spans = asList(value);
  const schemas = itemSchemas(subschemas, spans.length);
  const labels = labelsOf(registry, schemas);
  const canMark =
    !field.readOnly &&
    isWritable(registry, schemas) &&
    spans.length < (keywordCount(subschemas, 'maxItems') ?? Infinity);

  const marks = spans.flatMap((span) => {
    const range = offsets.rangeOf(span);
    const given = childOf(span, labels?.key ?? 'label');
    const index = labels?.choices.findIndex((choice) => equal(choice.value, given)) ?? -1;
    const choice = labels?.choices[index];
    return range
      ? { ...range, label: choice ? choiceLabel(choice) : asText(given), tone: Math.max(0, index) }
      : [];
  });

  function mark(choice?: Choice) {
    const selection = view.current?.state.selection.main;
    if (!selection || selection.empty) return;
    const span = newSpan(registry, schemas, offsets, selection);
    if (labels && choice) span.set(labels.key, choice.value);
    if (!spans.some((other) => equal(other, span)))
      model.apply(
        value === undefined ? set(pointer, [span]) : set(childPointer(pointer, spans.length), span),
      );
    view.current?.dispatch({ selection: { anchor: selection.to } });
    view.current?.focus();
  }

  function onKeyDown(event: KeyboardEvent) {
    if (!canMark || event.ctrlKey || event.metaKey || event.altKey) return;
    const isDigit = /^[1-9]$/.test(event.key);
    const isEnter = event.key === 'Enter' && !(event.target instanceof HTMLButtonElement);
    if (!isDigit && !isEnter) return;
    event.preventDefault();
    const choice = labels?.choices[Number(event.key) - 1];
    if (labels ? choice : isEnter) mark(choice);
  }

  return (
    <div class="span-marker" data-marks={pointer} onKeyDown={onKeyDown}>
      <MarkedText
        {...{ marks, view }}
        text={offsets.text}
        label={tr(t`Text to mark for ${label}`)}
        onSelect={setHasSelection}
      />
      {canMark && (
        <div class="node-choices">
          {(labels?.choices ?? [undefined]).map((choice, index) => (
            <Button
              aria-disabled={!hasSelection}
              data-key={choice && index < 9 ? index + 1 : undefined}
              onClick={() => mark(choice)}
            >
              {choice ? choiceLabel(choice) : tr(t`Mark`)}
            </Button>
          ))}
          <span class="hint">
            {tr(labels ? t`Select text, then choose its label.` : t`Select text, then press Enter.`)}
          </span>
        </div>
      )}
      {!spans.every((span) => offsets.fits(span)) && (
        <p class="field-error">{tr(t`Some spans do not fit this text. Check their offsets.`)}</p>
      )}
    </div>
  );
}
