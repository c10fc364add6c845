import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cursorAt } from '../../../../client/web/components/editor/source/cursor.ts';
import { compareWords } from '../../../../client/web/components/editor/text/compare-words.ts';
import { remove, rename, set, swap } from '../../../../client/web/components/editor/text/edits.ts';
import { spanOf } from '../../../../client/web/components/editor/text/spans.ts';
import { parse } from '../../../../json/parse.ts';
import { childPointer, formatPointer, valueAt } from '../../../../json/pointer.ts';
import { stringify } from '../../../../json/stringify.ts';

const edited = (text, edit) => edit({ text, value: parse(text) }).text;

function pointersIn(value, pointer = '') {
  const entries = value instanceof Map || Array.isArray(value) ? [...value.entries()] : [];
  return [pointer, ...entries.flatMap(([token, entry]) => pointersIn(entry, childPointer(pointer, token)))];
}

test('after any edit the text still spells the value', () => {
  const layouts = fc.constantFrom('', '  ', '\t');
  const property = fc.property(fc.jsonValue(), layouts, fc.nat(), fc.json(), (plain, indent, pick, other) => {
    const text = JSON.stringify(plain, null, indent);
    const value = parse(text);
    const pointers = pointersIn(value);
    const pointer = pointers[pick % pointers.length];
    const here = valueAt(value, pointer);
    const edits = [set(pointer, parse(other))];
    if (pointer !== '') edits.push(remove(pointer));
    if (here instanceof Map) edits.push(set(childPointer(pointer, 'new/~"key'), parse(other)));
    if (here instanceof Map && here.size > 0)
      edits.push(rename(childPointer(pointer, [...here.keys()][0]), 'new/~"key'));
    if (Array.isArray(here)) edits.push(set(childPointer(pointer, here.length), parse(other)));
    if (Array.isArray(here) && here.length > 1) edits.push(swap(pointer, pick % (here.length - 1)));

    for (const edit of edits) {
      const after = edit({ text, value });
      const again = set('', after.value)(set('', null)(after));
      for (const { text, value } of [after, again]) expect(stringify(parse(text))).toBe(stringify(value));
    }
  });
  fc.assert(property, { numRuns: 500 });
});

test('the cursor knows the way to every value, in whatever order they are visited', () => {
  fc.assert(
    fc.property(fc.json(), (text) => {
      const pointers = pointersIn(parse(text));
      for (const pointer of [...pointers, ...pointers.toReversed()]) {
        expect(formatPointer(cursorAt(text, spanOf(text, pointer).start).path)).toBe(pointer);
      }
    }),
  );
});

test('an added value takes on the indentation and the line ends around it', () => {
  expect(edited('{\r\n\t"a": 1\r\n}', set('/b', parse('[2]')))).toBe(
    '{\r\n\t"a": 1,\r\n\t"b": [\r\n\t\t2\r\n\t]\r\n}',
  );
  expect(edited('{"a":1}', set('/b', parse('[2]')))).toBe('{"a":1,"b":[2]}');
  expect(edited('{}', set('/a', true))).toBe('{\n  "a": true\n}');
});

test('comments and trailing commas do not lead an edit astray', () => {
  const text = '\uFEFF{ /* "b": [ */ "a": [1, 2,], // }\n "b": 3, }';
  expect(edited(text, set('/b', null))).toBe(text.replace('3', 'null'));
  expect(edited(text, set('/a/2', true))).toBe(text.replace('2,', '2, true,'));
  expect(edited(text, remove('/a/1'))).toBe(text.replace(', 2', ''));
});

test('comparing words gives both texts back, and what it leaves unmarked is in both', () => {
  const sentence = fc
    .array(fc.constantFrom('a', 'tea', ' ', '.', '茶', '🫖', '\n'))
    .map((words) => words.join(''));
  const without = (runs, left) => runs.flatMap(({ kind, text }) => (kind === left ? [] : text)).join('');
  fc.assert(
    fc.property(sentence, sentence, (old, now) => {
      const runs = compareWords(old, now);
      expect([without(runs, 'added'), without(runs, 'removed')]).toEqual([old, now]);
    }),
  );
});
