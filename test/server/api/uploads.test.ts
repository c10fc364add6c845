import fc from 'fast-check';
import { beforeAll, describe, expect, it } from 'vitest';
import { ApiError } from '../../../server/model/errors.ts';
import { readAll, partsIn } from '../../../server/framework/multipart.ts';
import { addDocument, request, startWorld } from '../../support/world.ts';

let world, schema;
let count = 0;
beforeAll(async () => {
  world = await startWorld();
  schema = await world.addSchema('anything');
});

async function upload(list, bytes, type) {
  const body = new FormData();
  body.append('name', `upload ${++count}`);
  body.append('file', new Blob([bytes]), type.includes('yaml') ? 'made-up.yml' : 'made-up.json');
  return request(world.admin, (await list).form().target, { method: 'POST', body });
}

async function put(owner, body, type) {
  const { url, etag } = await owner.follow('content');
  return request(world.admin, url, {
    method: 'PUT',
    body,
    headers: { 'Content-Type': type, 'If-Match': etag },
  });
}

const ways = {
  'an uploaded schema': (...file) => upload(world.admin.follow('schemas'), ...file),
  'an uploaded document': (...file) => upload(schema.follow('documents'), ...file),
  'PUT on a schema': async (...file) => put(await world.addSchema(`put ${++count}`), ...file),
  'PUT on a line': async (...file) =>
    put((await addDocument(schema, `put ${++count}`, {})).follow('lines').find('editor_1'), ...file),
};

const contentIn = async (reply) => (await request(world.admin, reply._links['rec:content'].href)).text();
const clean = '{"title":"é","type":"object","x-list":["no","2026-01-02",1.10]}';
const untidy =
  '\uFEFF// made up\r\n\r\n{"title": "é", /* c */\r\n"type": "object", "x-list": ["no", "2026-01-02", 1.10,],}\r\n';
const faulty = [
  ['{\n"a": 1, "a": 2}', /Line 2, column 9: .*twice/],
  ['{\n“a”: 1}', /Line 2, column 1: Curly/],
  ['{\n"a": NaN}', /Line 2, column 6: NaN/],
  ['{\n"a": [1', /Line 2, .*cut off/],
];

describe.each(Object.entries(ways))('a file as %s', (_, send) => {
  it.each([
    ['comments, CRLF and trailing commas', untidy, 'application/json'],
    ['UTF-16', Buffer.from(`\uFEFF${clean}`, 'utf16le'), 'application/json'],
    ['big-endian UTF-16 with no mark', Buffer.from(clean, 'utf16le').swap16(), 'application/json'],
    ['YAML', 'title: é\ntype: object\nx-list: [no, 2026-01-02, 1.10]\n', 'application/yaml'],
  ])('gives the content of a clean one despite %s', async (__, body, type) => {
    const reply = await (await send(body, type)).json();
    expect(await contentIn(reply)).toBe(clean);
    expect(reply.notes).toEqual(
      body === untidy ? [expect.stringMatching(/Comments were dropped/)] : undefined,
    );
  });

  it('is refused with the cause and the place of a fault', async () => {
    for (const [body, cause] of [...faulty, [Buffer.from(clean, 'latin1'), /Line 1, column 11: .*UTF-8/]]) {
      expect(await (await send(body, 'application/json')).json()).toMatchObject({
        status: expect.toBeOneOf([400, 422]),
        detail: expect.stringMatching(cause),
      });
    }
  });
});

it('notes a value that reading YAML changes', async () => {
  const reply = await ways['an uploaded document']('zip: 01234', 'application/yaml');
  expect((await reply.json()).notes).toEqual([expect.stringContaining('01234')]);
});

it('honours a declared charset', async () => {
  const reply = await ways['PUT on a line'](
    Buffer.from(clean, 'latin1'),
    'application/json; charset=windows-1252',
  );
  expect(await contentIn(await reply.json())).toBe(clean);
});

describe('a multipart body', () => {
  const type = 'multipart/form-data; boundary=b';
  const part = (disposition, partType, bytes) =>
    Buffer.concat([
      Buffer.from(
        `--b\r\nContent-Disposition: form-data; ${disposition}\r\nContent-Type: ${partType}\r\n\r\n`,
      ),
      Buffer.from(bytes),
      Buffer.from('\r\n'),
    ]);
  const bodyOf = (...parts) => Buffer.concat([...parts, Buffer.from('--b--\r\n')]);
  const file = part('name=file; filename=a.json', 'application/json; charset=cp1252', [0x22, 0x80, 0x22]);

  async function post(charset, name) {
    const body = bodyOf(part('name="name"', `text/plain; charset=${charset}`, name), file);
    const { target } = (await schema.follow('documents')).form();
    return (
      await request(world.admin, target, { method: 'POST', body, headers: { 'Content-Type': type } })
    ).json();
  }

  async function read(chunks) {
    const found = [];
    for await (const { name, chunks: bytes } of partsIn(chunks, type))
      found.push([name, (await readAll(bytes)).toString()]);
    return found;
  }

  it.each([
    ['UTF-8', 'Łukasz', 'Łukasz'],
    ['iso-8859-2', [0xa3, 0xf3, 0x64, 0xbc], 'Łódź'],
  ])('has each part read in its own charset, such as %s', async (charset, bytes, name) => {
    expect(await post(charset, bytes)).toMatchObject({ name, content: '€' });
  });

  it.each(['utf-8', 'made-up'])('is refused when a field cannot be read as %s', async (charset) => {
    expect(await post(charset, [0x61, 0xff, 0x61])).toMatchObject({ status: 400 });
  });

  it('keeps the quotes and backslashes in names, as a browser sends them', async () => {
    const body = bodyOf(part(String.raw`name="conflict:/a\b%22"`, 'text/plain', ''));
    expect(await read([body])).toEqual([[String.raw`conflict:/a\b"`, '']]);
  });

  const pieces = (...units) => fc.string({ unit: fc.constantFrom(...units) });

  it('gives the same parts wherever its chunks end, and is refused wherever it is cut off', () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(pieces('\r', '\n', '\r\n--', '-', 'é'), { maxLength: 3 }),
        fc.integer({ min: 1, max: 20 }),
        fc.nat(),
        async (texts, size, cut) => {
          const body = bodyOf(...texts.map((text) => part('name="é"', 'text/plain', text)));
          const chunks = Array.from({ length: body.length / size + 1 }, (_, at) =>
            body.subarray(at * size, (at + 1) * size),
          );
          expect(await read(chunks)).toEqual(texts.map((text) => ['é', text]));
          await expect(read([body.subarray(0, cut % (body.length - 2))])).rejects.toThrow(/cut off/);
        },
      ),
    ));

  it('is read or refused, whatever it holds', () =>
    fc.assert(
      fc.asyncProperty(
        pieces(
          '\r\n--b',
          '\r\n',
          '--',
          '\r\nContent-Disposition: form-data',
          '; name="',
          '\\',
          '%0',
          '\r\n\r\n',
        ),
        async (text) => {
          expect(await read([Buffer.from(text)]).catch((error) => error)).toBeOneOf([
            expect.any(Array),
            expect.any(ApiError),
          ]);
        },
      ),
    ));
});

it('reads “text” by the same rules', async () => {
  const send = (text) => schema.follow('documents').submit({ name: `text ${++count}`, text });
  expect((await (await send(untidy)).follow('content')).text).toBe(clean);
  for (const [text, cause] of faulty)
    await expect(send(text)).rejects.toMatchObject({ detail: expect.stringMatching(cause) });
});
