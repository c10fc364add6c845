import { expect, test } from 'vitest';
import { isDisputed, passagesOf } from '../../../../client/web/components/editor/text/passages.ts';

const base = 'One. Two. Three. Four.';

test.each([
  [
    ['Uno. Two. Three. Four.', 'One. Two. Three. Vier.'],
    [
      ['Uno. ', 'One. '],
      ['Four.', 'Vier.'],
    ],
  ],
  [
    ['One. Dos. Three. Four.', 'One. Two. Drei. Four.'],
    [
      ['Dos. ', 'Two. '],
      ['Three. ', 'Drei. '],
    ],
  ],
  [
    ['Zero. One. Two. Four.', base],
    [
      ['Zero. ', ''],
      ['', 'Three. '],
    ],
  ],
  [['Uno. Two. Three. Four.', 'Uno. Two. Three. Vier.'], [['Four.', 'Vier.']]],
  [['', base], [['', base]]],
])('the versions %j are cut where they differ, and nothing of them is lost', (texts, disputes) => {
  const passages = passagesOf(base, texts);
  expect(passages.filter(isDisputed).map(({ versions }) => versions)).toEqual(disputes);
  expect(texts.map((_, side) => passages.map(({ versions }) => versions[side]).join(''))).toEqual(texts);
});
