import { useMemo, useState } from 'preact/hooks';
import { equal } from '../../../../../json/equal.ts';
import { isContainer, type Json } from '../../../../../json/value.ts';
import { choiceLabel } from '../../../components/editor/form/labels.ts';
import { Value } from '../../../components/editor/index.ts';
import { compareWords, type TextRun } from '../../../components/editor/text/compare-words.ts';
import { t, tr } from '../../../language.ts';
import type { Place } from './place.ts';

/** In characters: how much of an unchanged text stays in view at each end when it is folded. */
const besideChange = 60;
const alone = 1000;

const maxTags = 30;

/** An unchanged stretch of text. A long one shows only its ends until it is unfolded. */
export function FoldedText({ text, ends = besideChange }: { text: string; ends?: number }) {
  const [isOpen, setOpen] = useState(false);
  if (isOpen || text.length <= ends * 3) return <>{text}</>;
  return (
    <>
      {text.slice(0, ends).toWellFormed()}
      <button
        type="button"
        class="unfold"
        aria-label={tr(t`Show the unchanged text`)}
        onClick={() => setOpen(true)}
      >
        …
      </button>
      {text.slice(-ends).toWellFormed()}
    </>
  );
}

const marks = { added: 'ins', removed: 'del' } as const;

function Run({ text, kind }: TextRun) {
  if (kind === 'kept') return <FoldedText text={text} />;
  const Mark = marks[kind];
  return <Mark>{text}</Mark>;
}

/** A text, with the words that it added to `base` and those that it removed. */
export function TextDiff({ text, base }: { text: string; base: string }) {
  const runs = useMemo(() => compareWords(base, text), [base, text]);
  return (
    <span class="shown-text" dir="auto">
      {runs.map((run) => (
        <Run {...run} />
      ))}
    </span>
  );
}

/** Whether a value is a short list of plain values, which fits in one row. */
export const isTagList = (value: Json | undefined): value is Json[] =>
  Array.isArray(value) && value.length <= maxTags && !value.some(isContainer);

/** A value as the schema's control words it. A text is compared with `base`, if that is a text too. */
export function ShownValue({ place, base }: { place: Place; base?: Json }) {
  const { value, choices } = place;
  const choice = choices?.find((one) => equal(one.value, value));
  if (choice) return <span class="shown-text">{choiceLabel(choice)}</span>;

  // A blank text is shown as JSON, in quotes, or there would be nothing to see.
  if (typeof value === 'string' && value.trim() !== '') {
    if (typeof base === 'string' && !choices) return <TextDiff text={value} base={base} />;
    return (
      <span class="shown-text" dir="auto">
        <FoldedText text={value} ends={alone} />
      </span>
    );
  }
  if (!isTagList(value)) return <Value value={value} limit={240} />;
  if (value.length === 0) return <span class="muted">{tr(t`Empty`)}</span>;
  return (
    <ul class="tags">
      {value.map((_, index) => (
        <li>
          <ShownValue place={place.child(String(index))} />
        </li>
      ))}
    </ul>
  );
}
