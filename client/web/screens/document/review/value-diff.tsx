import { useMemo } from 'preact/hooks';
import type { Json } from '../../../../../json/value.ts';
import { Value } from '../../../components/editor/index.ts';
import { compareWords } from '../../../components/editor/text/compare-words.ts';

const maxHighlightLength = 2000;

/** Shows one side's value. In a string, the words that differ from `base` are highlighted. */
export function ValueDiff({ value, base }: { value: Json | undefined; base?: Json }) {
  const runs = useMemo(() => {
    const canMark =
      typeof value === 'string' && typeof base === 'string' && value.length <= maxHighlightLength;
    return canMark ? compareWords(base, value).after : undefined;
  }, [value, base]);

  if (!runs) return <Value value={value} limit={240} />;
  return (
    <span class="value">
      <code>
        <span data-kind="string">
          "{runs.map(({ text, isChanged }) => (isChanged ? <ins>{text}</ins> : text))}"
        </span>
      </code>
    </span>
  );
}
