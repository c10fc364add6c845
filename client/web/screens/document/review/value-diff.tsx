import { useMemo } from 'preact/hooks';
import type { Json } from '../../../../../json/value.ts';
import { Value } from '../../../components/editor/index.ts';
import { compareWords } from '../../../components/editor/text/compare-words.ts';

const longestMarked = 2000;

/** One version of a value. In a text, the words that differ from the base are marked. */
export function Version({ value, base }: { value: Json | undefined; base?: Json }) {
  const runs = useMemo(() => {
    const canMark = typeof value === 'string' && typeof base === 'string' && value.length <= longestMarked;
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
