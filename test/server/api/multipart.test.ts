import fc from 'fast-check';
import { beforeAll, describe, expect, it } from 'vitest';
import { Input } from '../../../server/framework/input.ts';
import { partsIn, readAll } from '../../../server/framework/multipart.ts';
import { readMultipart } from '../../../server/http/form-encodings.ts';
import { request, startWorld } from '../../support/world.ts';

let world, documents;
let count = 0;
beforeAll(async () => {
  world = await startWorld();
  documents = await (await world.addSchema('anything')).follow('documents');
});

/** Each part is its disposition's parameters, its bytes as Latin-1, and any further headers. */
const bodyOf = (parts, boundary = 'b') =>
  Buffer.from(
    parts
      .map(([parameters, value, ...headers]) =>
        [`--${boundary}`, `Content-Disposition: form-data; ${parameters}`, ...headers, '', value, ''].join(
          '\r\n',
        ),
      )
      .join('') + `--${boundary}--\r\n`,
    'latin1',
  );

async function post(url, parts, { boundary = 'b', ...others } = {}) {
  const headers = { 'Content-Type': `multipart/form-data; boundary=${boundary}`, ...others };
  return (await request(world.admin, url, { method: 'POST', body: bodyOf(parts, boundary), headers })).json();
}

const file = 'name="file"; filename="a.json"';
const encodedAs = (name) => `Content-Transfer-Encoding: ${name}`;
const create = (parts) => post(documents.url, [['name="name"', `made ${++count}`], ...parts]);

/** Imports one record, and gives the report with the content of the document that it made. */
async function importing(parts) {
  const list = (await world.addSchema(`import ${++count}`)).follow('documents');
  const report = await post((await list).form('import').target, [['name="name"', '/a'], ...parts]);
  const [item] = (await list).embedded('item');
  return { ...report, content: (await item?.refresh())?.data.content };
}

describe.each([
  ['a form', create],
  ['an import', importing],
])('the multipart body of %s', (_, send) => {
  it.each([
    ['quoted-printable', [['name="text"', '{"a"=3A"=C3=\r\n=A9"}  ', encodedAs('Quoted-Printable')]]],
    ['base64', [[file, 'eyJhIjoi\r\nw6kifQ==\r\n', encodedAs('base64')]]],
    [
      'a later _charset_',
      [
        ['name="text"', '{"a":"\xe9"}'],
        ['name="_charset_"', 'iso-8859-1'],
      ],
    ],
    [
      'a charset of its own before _charset_',
      [
        ['name="_charset_"', 'iso-8859-1'],
        ['name="text"', '{"a":"\xc3\xa9"}', 'Content-Type: text/plain; charset=utf-8'],
      ],
    ],
    ['a file without a file name', [['name="file"', '{"a":"\xc3\xa9"}']]],
    ['text that comes as a file', [['name="text"; filename="a.json"', '{"a":"\xc3\xa9"}']]],
    [
      'an empty file input before the file',
      [
        ['name="file"; filename=""', ''],
        [file, '{"a":"\xc3\xa9"}'],
      ],
    ],
  ])('is read with %s', async (__, parts) => {
    const reply = await send(parts);
    expect(reply.content).toEqual({ a: 'é' });
    expect(reply.notes).toBeUndefined();
  });

  it('keeps its text when a file comes under another name, and names that', async () => {
    expect(
      await send([
        ['name="text"', '{"a":"text"}'],
        ['name="other"; filename="a.json"', '{"a":"file"}'],
      ]),
    ).toMatchObject({
      content: { a: 'text' },
      notes: [expect.stringContaining('“other”')],
    });
  });

  it.each([
    [
      422,
      /“file”|one file/,
      [
        [file, '{"a":"1"}'],
        [file, '{"a":"2"}'],
      ],
    ],
    [
      422,
      /“text”/,
      [
        ['name="text"', '{"a":"1"}'],
        ['name="text"', '{"a":"2"}'],
      ],
    ],
    [415, /“file”.*x-uuencode/, [[file, '{}', encodedAs('x-uuencode')]]],
    [
      415,
      /“file”.*multipart\/mixed/,
      [['name="file"', '--c--', 'Content-Type: multipart/mixed; boundary=c']],
    ],
    [400, /“file”.*base64/, [[file, 'e30=e30=', encodedAs('base64')]]],
    [400, /“text”.*quoted-printable/, [['name="text"', '"=ZZ"', encodedAs('quoted-printable')]]],
    [400, /“text”.*UTF-8/, [['name="text"', '"\xe9"']]],
    [400, /Content-Disposition/, [['filename="a.json"', '{}']]],
    [400, /Content-Disposition/, [['name="file"; name="text"', '{}']]],
  ])('is refused with %i and %s', async (status, cause, parts) => {
    expect(await send(parts)).toMatchObject({ status, detail: expect.stringMatching(cause) });
  });
});

it.each([
  String.raw`filename="a\"b.yaml"`,
  String.raw`filename="a\"; b=\"c.yaml"`,
  String.raw`filename="a%22b.yaml"`,
  String.raw`filename="C:\made up\a.yaml"`,
  `filename="=?utf-8?B?w6kueWFtbA==?="; filename*=utf-8''%C3%A9.yaml`,
])('finds the extension in %s', async (parameter) => {
  expect((await create([[`name=file; ${parameter}`, 'a: b']])).content).toEqual({ a: 'b' });
});

it('gives a field all of its files, in order', async () => {
  const parts = ['b', 'a'].map((name) => [`name="files"; filename="${name}.json"`, '{}']);
  const input = new Input(await readMultipart(bodyOf(parts), 'multipart/form-data; boundary=b'), 8);
  expect(input.files('files').map(({ fileName }) => fileName)).toEqual(['b.json', 'a.json']);
  expect(input.source()).toBeUndefined();
});

it('undoes a transfer encoding wherever the chunks end', () =>
  fc.assert(
    fc.asyncProperty(fc.uint8Array(), fc.integer({ min: 1, max: 9 }), async (array, size) => {
      const bytes = Buffer.from(array);
      const body = bodyOf([
        [file, bytes.toString('base64').replace(/.{5}/g, '$&\r\n'), encodedAs('base64')],
        [
          file,
          bytes.toString('hex').replace(/../g, '=$&').replace(/.{6}/g, '$&=\r\n'),
          encodedAs('quoted-printable'),
        ],
      ]);
      const chunks = Array.from({ length: body.length / size + 1 }, (_, at) =>
        body.subarray(at * size, (at + 1) * size),
      );
      const found = [];
      for await (const part of partsIn(chunks, 'multipart/form-data; boundary=b'))
        found.push(await readAll(part.chunks));
      expect(found).toEqual([bytes, bytes]);
    }),
    { numRuns: 30 },
  ));

it('repeats the first answer for the same form with another boundary and order, and for no other form', async () => {
  const send = (parts, boundary) => post(documents.url, parts, { boundary, 'Idempotency-Key': 'once' });
  const [name, upload] = [
    ['name="name"', 'once'],
    [file, '{"a":1}'],
  ];
  const { id } = await send([name, upload], 'first');
  expect(await send([upload, name], 'second')).toMatchObject({ id, name: 'once' });
  for (const parts of [
    [name, [file, '{"a":2}']],
    [['name="name"', 'twice'], upload],
  ])
    expect(await send(parts, 'first')).toMatchObject({
      status: 422,
      detail: expect.stringMatching(/different request/),
    });
});
