import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Document, parse as parseYaml, visit } from 'yaml';
import { equal } from '../../json/equal.ts';
import { parse } from '../../json/parse.ts';
import { childPointer, removeAt, setAt, valueAt } from '../../json/pointer.ts';
import { readSource } from '../../json/read.ts';
import { rewrite, rewriteBytes } from '../../json/rewrite/index.ts';
import { stringify } from '../../json/stringify.ts';
import { isContainer, JsonNumber } from '../../json/value.ts';
import { optionalPart } from '../support/optional-parts.ts';

const read = (text, fileName) => readSource(text, { fileName }).value;

describe('JSON', () => {
  test.each([
    [
      'nothing changes for another key order or spelling',
      '{"b":1.0, "a":"\\u0041"}',
      '{"a":"A","b":1}',
      '{"b":1.0, "a":"\\u0041"}',
    ],
    [
      'comments stay around a changed value',
      '// top\n{ "a" : /* x */ 1, // y\n}',
      '{"a":2}',
      '// top\n{ "a" : /* x */ 2, // y\n}',
    ],
    [
      'a new member is indented like the others',
      '{\r\n\t"a": 1 // one\r\n}',
      '{"a":1,"b":[2]}',
      '{\r\n\t"a": 1, // one\r\n\t"b": [\r\n\t\t2\r\n\t]\r\n}',
    ],
    [
      'a new member goes beside its neighbour',
      '{ "c": 3, "a": 1 }',
      '{"b":2,"a":1,"c":3}',
      '{ "c": 3, "b": 2, "a": 1 }',
    ],
    ['a trailing comma stays', '[\n  1,\n]', '[1,2]', '[\n  1,\n  2,\n]'],
    ['compact text stays compact', '{"a":[1]}', '{"a":[1,{"b":2}]}', '{"a":[1,{"b":2}]}'],
    [
      'a removed member leaves the comment above it',
      '{\n  // part\n  "a": 1, // a\n  "b": 2\n}',
      '{"b":2}',
      '{\n  // part\n  "b": 2\n}',
    ],
    [
      'a moved item takes its comments along',
      '[\n  1, // one\n  // two\n  2\n]',
      '[2,1]',
      '[\n  // two\n  2,\n  1 // one\n]',
    ],
    [
      'an item with a new id keeps its layout',
      '[{"id": 1,  "x": 0}, {"id": 2}]',
      '[{"id":3,"x":0},{"id":2}]',
      '[{"id": 3,  "x": 0}, {"id": 2}]',
    ],
    ['an emptied list closes up', '{\n  "a": [\n    1\n  ]\n}', '{"a":[]}', '{\n  "a": []\n}'],
    ['a filled list keeps its comment', '[ // none\n]', '[1]', '[ // none\n  1\n]'],
    ['commas at the start of lines stay there', '[ 1\n, 2\n]', '[1,2,3]', '[ 1\n, 2\n, 3\n]'],
    [
      'a file that escapes all but ASCII goes on doing so',
      '["\\u00e9"]',
      '["é","ü"]',
      '["\\u00e9", "\\u00fc"]',
    ],
  ])('%s', (_, before, value, after) => expect(rewrite(before, parse(value))).toBe(after));

  test('a text with a duplicate key is refused', () => {
    expect(() => rewrite('{"a":1,"a":2}', parse('{"a":3}'))).toThrow('appears twice');
    expect(() => rewrite('a: 1\na: 2', parse('{"a":3}'), { fileName: 'a.yml' })).toThrow('appears twice');
  });
});

describe('YAML', () => {
  test.each([
    [
      'comments and quotes stay',
      '# top\na: \'x\' # why\nb: "y"\nc: z',
      '{"a":"it\'s","b":"v","c":"w"}',
      "# top\na: 'it''s' # why\nb: \"v\"\nc: w",
    ],
    [
      'text that would be read as something else gets quotes',
      '- a\n- b\n- c\n- d\n',
      '["no","1","x: y","2026-01-02"]',
      '- "no"\n- "1"\n- "x: y"\n- "2026-01-02"\n',
    ],
    ['a date replaces a date without quotes', 'a: 2026-01-02\n', '{"a":"2026-01-03"}', 'a: 2026-01-03\n'],
    [
      'new values are indented like the old',
      'a:\r\n    b:\r\n    - 1\r\n',
      '{"a":{"b":[1],"c":{"d":[2]}}}',
      'a:\r\n    b:\r\n    - 1\r\n    c:\r\n        d:\r\n        - 2\r\n',
    ],
    ['a flow collection stays one', 'a: [x, y] # z\n', '{"a":["x","p, q"]}', 'a: [x, "p, q"] # z\n'],
    [
      'a literal block stays one',
      'a: | # sh\n    x\n    y\n\nb: 1\n',
      '{"a":"x\\nz\\ny\\n","b":1}',
      'a: | # sh\n    x\n    z\n    y\n\nb: 1\n',
    ],
    [
      'folded text is not wrapped anew',
      'a: >-\n  one two\n  three four\n',
      '{"a":"one two 3 four"}',
      'a: >-\n  one two\n  3 four\n',
    ],
    ['an empty value is filled before its comment', 'a: # why\nb:\n', '{"a":1,"b":null}', 'a: 1 # why\nb:\n'],
    ['a tag goes with its type', 'a: !!str 1\n', '{"a":2}', 'a: 2\n'],
    ['the first member of an item can go', '- a: 1\n  b: 2\n', '[{"b":2}]', '- b: 2\n'],
    ['an alias stays while it is right', 'a: &x [1]\nb: *x\n', '{"a":[2],"b":[2]}', 'a: &x [2]\nb: *x\n'],
    [
      'an alias is spelled out when only its anchor changes',
      'a: &x 1\nb: *x\n',
      '{"a":2,"b":1}',
      'a: &x 2\nb: 1\n',
    ],
    [
      'a merged member is overridden',
      'a: &x {p: 1, q: 1}\nb:\n  <<: *x\n',
      '{"a":{"p":1,"q":1},"b":{"p":2,"q":1}}',
      'a: &x {p: 1, q: 1}\nb:\n  <<: *x\n  p: 2\n',
    ],
    [
      'a merge key goes when one of its members must',
      'a: &x {p: 1, q: 1}\nb:\n  <<: *x\n',
      '{"a":{"p":1,"q":1},"b":{"q":1}}',
      'a: &x {p: 1, q: 1}\nb:\n  q: 1\n',
    ],
    [
      'a new block does not swallow a comment',
      'a: 1\n    # deep\n',
      '{"a":1,"b":"x\\ny"}',
      'a: 1\nb: "x\\ny"\n    # deep\n',
    ],
  ])('%s', (_, before, value, after) =>
    expect(rewrite(before, parse(value), { fileName: 'a.yaml' })).toBe(after),
  );
});

test.each([
  ['UTF-8 with a byte-order mark', (text) => Buffer.from(`\uFEFF${text}`)],
  ['UTF-16LE with a byte-order mark', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ['UTF-16BE without one', (text) => Buffer.from(text, 'utf16le').swap16()],
])('%s stays so', (_, encode) => {
  expect(Buffer.from(rewriteBytes(encode('["é", 1]'), parse('["é","😀"]')))).toEqual(encode('["é", "😀"]'));
});

/** A seeded source of edits (a Lehmer generator), so that a failure can be repeated. */
function editor(seed) {
  const below = (count) => (seed = (seed * 48271) % 2147483647) % count;
  const pick = (list) => list[below(list.length)];
  const pointers = (value, at = '') => [
    at,
    ...(isContainer(value) ? [...value.entries()] : []).flatMap(([key, child]) =>
      pointers(child, childPointer(at, key)),
    ),
  ];
  const texts = [
    'word',
    '',
    'no',
    '1e3',
    ' a',
    'a: b',
    'a #b',
    '*a',
    '- a',
    '[',
    "it's",
    '"',
    'a\nb',
    'a\n\n',
    '\u0085',
    '<<',
    '---',
    'é😀',
  ];
  const scalar = () =>
    pick([pick(texts), pick(texts), new JsonNumber('12345678901234567890.50'), true, null]);
  const value = () =>
    pick([scalar(), scalar(), [], new Map(), [scalar(), [scalar()]], new Map([[pick(texts), scalar()]])]);
  return {
    changeOneScalar(root) {
      const pointer = pick(pointers(root).filter((each) => !isContainer(valueAt(root, each))));
      return pointer === undefined ? root : setAt(root, pointer, scalar());
    },
    reshape(root) {
      for (let count = 1 + below(3); count > 0; count--) {
        const pointer = pick(pointers(root));
        const old = valueAt(root, pointer);
        const action = below(4);
        if (action === 0 && pointer !== '') root = removeAt(root, pointer);
        else if (action === 1 || !isContainer(old)) root = setAt(root, pointer, value());
        else if (old instanceof Map) root = setAt(root, pointer, new Map(old).set(pick(texts), value()));
        else {
          const items = [...old];
          const [item = value()] = action === 2 ? items.splice(below(items.length + 1), 1) : [];
          root = setAt(root, pointer, items.toSpliced(below(items.length + 1), 0, item));
        }
      }
      return root;
    },
  };
}

const awkward = {
  'a.jsonc':
    '/* a */ { // b\n  "a": [1, /* c */ 2 , 3 // d\n  , [], { /* e */ } ], "b": {"c": null,},\n\n  // f\n  "d": [\n    {"id": 1}, // g\n    {"id": 2}\n    // h\n  ] /* i */ }',
  'a.yaml': `%YAML 1.2
---
# top
base: &base
  x: &one 1 # one
  y: [a, {b: c}, d: e, *one, ] # flow
derived:
  <<: [*base, {z: 0}]
  y: !!str 2
? explicit
: - - nested
    -
  -   wide: 1
      # between
      more: 'two
        lines'
keep: |+
  kept

folded: > # header
   one
   two

   three
    # not a comment
empty:
flow: {
  a: 1, # a
  b,
}
list:
- *base
- plain
  over lines
404: &last
  - last
...
`,
};

test.each([
  ['a.jsonc', '\n'],
  ['a.yaml', '\n'],
  ['a.yaml', '\r\n'],
])('random edits of the awkward file %s with %j line ends can all be written', (fileName, lineEnd) => {
  const text = awkward[fileName].replaceAll('\n', lineEnd);
  const { reshape } = editor(1);
  const before = read(text, fileName);
  for (let round = 0; round < 200; round++) {
    const after = reshape(before);
    let result;
    expect(() => (result = rewrite(text, after, { fileName })), stringify(after)).not.toThrow();
    expect(equal(read(result, fileName), after)).toBe(true);
    expect(result.replaceAll(lineEnd, '')).not.toMatch(/[\r\n]/);
  }
});

const shared = optionalPart('shared');

describe.skipIf(!shared)("SchemaStore's valid files", () => {
  function files() {
    const root = join(shared, 'suites', 'schemastore');
    return readdirSync(root)
      .map((name) => join(root, name, 'valid'))
      .filter(existsSync)
      .flatMap((folder) => readdirSync(folder).map((file) => join(folder, file)))
      .map((path) => ({ path, text: readFileSync(path, 'utf8') }));
  }
  const changedLines = (before, after) => {
    const [a, b] = [before.split('\n'), after.split('\n')];
    return a.length === b.length ? a.filter((line, index) => line !== b[index]).length : Infinity;
  };

  test('one changed value is one changed line', () => {
    const { changeOneScalar } = editor(2);
    expect(files().length).toBeGreaterThan(400);
    for (const { path, text } of files()) {
      const after = changeOneScalar(parse(text));
      const result = rewrite(text, after);
      expect(JSON.parse(result), path).toEqual(JSON.parse(stringify(after)));
      expect(changedLines(text, result), path).toBe(equal(parse(text), after) ? 0 : 1);
    }
  });

  test('insertions, deletions and moves give the right content', () => {
    const { reshape } = editor(3);
    for (const { path, text } of files()) {
      const after = reshape(parse(text));
      expect(JSON.parse(rewrite(text, after)), path).toEqual(JSON.parse(stringify(after)));
    }
  });

  test('the same holds for the smaller ones as YAML', () => {
    const { changeOneScalar, reshape } = editor(4);
    const fileName = 'a.yaml';
    for (const { path, text: json } of files().filter(({ text }) => text.length < 1500)) {
      // Text with line breaks is quoted, so that every value has one line to begin with.
      const document = new Document(JSON.parse(json));
      visit(document, {
        Scalar(_, node) {
          if (String(node.value).includes('\n')) node.type = 'QUOTE_DOUBLE';
        },
      });
      const text = document.toString({ lineWidth: 0, doubleQuotedAsJSON: true });
      const before = read(text, fileName);
      const changed = rewrite(text, changeOneScalar(before), { fileName });
      expect(changedLines(text, changed), path).toBeLessThanOrEqual(1);
      const after = reshape(before);
      expect(parseYaml(rewrite(text, after, { fileName })), path).toEqual(JSON.parse(stringify(after)));
    }
  });
});
