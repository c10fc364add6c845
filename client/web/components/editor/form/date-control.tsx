import { useState } from 'preact/hooks';
import { t, tr } from '../../../language.ts';
import { formatOf } from '../schema/formats.ts';
import { asText } from '../schema/keywords.ts';
import { set } from '../text/edits.ts';
import { useFormContext } from './context.ts';
import type { ControlProps } from './leaf.tsx';
import { TextControl, useTyping } from './typed-controls.tsx';

const dayLength = 'YYYY-MM-DD'.length;

/** Whether a browser's date input can hold this day. It would show any other text as empty. */
function isDay(day: string): boolean {
  const midnight = new Date(`${day}T00:00:00Z`);
  return /^(?!0000)\d{4}-\d\d-\d\d$/.test(day) && midnight.getUTCDate() === Number(day.slice(-2));
}

/**
 * A calendar for a date. The time of a date-time stays text, since the browser's own control would drop its
 * offset and round its seconds.
 */
export function DateControl({ field, attributes }: ControlProps) {
  const { model } = useFormContext();
  const { pointer, value, readOnly, label } = field;
  const text = asText(value) ?? '';
  const hasTime = formatOf(field.subschemas) === 'date-time';
  const [day, rest] = [text.slice(0, dayLength), text.slice(dayLength)];
  const isUnfinished = model.pendingInputs.value.has(pointer);
  // Text that is being corrected keeps its box until blur, even once it is a date.
  const [isInText, setInText] = useState(false);

  const write = (written: string) => model.type(pointer, set(pointer, written));
  const takeDay = useTyping(field, (typed) =>
    write(typed && typed + (rest || (hasTime ? 'T00:00:00Z' : ''))),
  );

  function onInput(event: { currentTarget: HTMLInputElement }) {
    if (!event.currentTarget.validity.badInput) takeDay(event);
    else if (!isUnfinished)
      model.type(pointer, undefined, { text: '', fieldValue: value, error: t`Enter a whole date.` });
  }

  /** The browser sends no input event while the date goes from empty to unfinished, or back. */
  function onBlur(event: { currentTarget: HTMLInputElement }) {
    if (isUnfinished || event.currentTarget.validity.badInput) onInput(event);
  }

  const fits = text === '' || (isDay(day) && (hasTime ? /^[Tt ].*$/.test(rest) : rest === ''));
  if (!fits || isInText) {
    return (
      <div class="node-source" onFocusIn={() => setInText(true)} onFocusOut={() => setInText(false)}>
        <TextControl {...{ field, attributes }} />
      </div>
    );
  }
  return (
    <div class="node-date">
      <input
        {...attributes}
        {...{ readOnly, onInput, onBlur }}
        class="input"
        type="date"
        max="9999-12-31"
        value={isUnfinished ? '' : day}
      />
      {hasTime && text !== '' && (
        <input
          class="input"
          aria-label={tr(t`Time of ${label}, with its offset`)}
          aria-invalid={attributes['aria-invalid']}
          autocomplete="off"
          placeholder="09:30:00+01:00"
          readOnly={readOnly}
          value={rest.slice(1)}
          onInput={(event) => write(text.slice(0, dayLength + 1) + event.currentTarget.value)}
        />
      )}
    </div>
  );
}
