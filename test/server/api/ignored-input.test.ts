import { beforeAll, expect, it } from 'vitest';
import { fillForm } from '../../../client/core/index.ts';
import { crawl } from '../../support/crawl.ts';
import { addDocument, lineOf, problemOf, request, startExample } from '../../support/world.ts';

let world, documents;
beforeAll(async () => {
  world = await startExample();
  documents = await world.schema.follow('documents');
});

const content = { x: 1, y: true };
const headerOf = ({ headers }) => decodeURIComponent(headers.get('Recension-Notes')?.slice(2, -1) ?? '');
const get = (url, headers) => request(world.admin, url, { headers });

it.each([
  ['blnid', 'The field “blnid” is not known here, and was ignored. Did you mean “blind”?'],
  ['Blind', 'The field “Blind” is not known here, and was ignored. Did you mean “blind”?'],
  ['field_rules', 'The field “field_rules” is not known here, and was ignored. Did you mean “fieldRules”?'],
  ['colour', 'The field “colour” is not known here, and was ignored.'],
])('names the unknown field %s, with its likely meaning', async (name, note) => {
  const schema = await world.addSchema(name, {}, { [name]: true, _own: 1 });
  expect(schema.data).toMatchObject({ blind: false, notes: [note] });
});

it('keeps the notes that the reply has anyway, and bounds its own', async () => {
  const many = Object.fromEntries(
    Array.from({ length: 500 }, (_, index) => [`${index}${'é'.repeat(500)}`, 1]),
  );
  const { data, headers } = await documents.submit({
    name: 'many',
    text: '{"x": 1, "y": true} // c',
    ...many,
  });
  expect(data.notes).toHaveLength(11);
  expect(data.notes[0]).toMatch(/Comments were dropped/);
  expect(headers.get('Recension-Notes').length).toBeLessThan(700);
});

it('names a misspelt field when the right one is reported as missing', async () => {
  const { data } = await problemOf(documents.submit({ nmae: 'a', content }));
  expect(data).toMatchObject({ status: 422, notes: [expect.stringMatching(/“nmae”.*“name”/)] });
});

it('names an unknown variable, also from the cache, after a redirect, and in a header where the body has no place', async () => {
  const line = await lineOf(world.admin, 'editor_1');
  const note = 'The variable “veiw” is not known here, and was ignored. Did you mean “view”?';
  for (const url of [line.url, line.url])
    expect((await (await get(`${url}?veiw=deep&_=1`)).json()).notes).toEqual([note]);
  const found = await documents.follow('find', { variables: { name: 'foo' }, query: { veiw: 'deep' } });
  expect(found.data.notes).toEqual([note]);

  const bare = `${line.link('content').href}?veiw=deep`;
  const replies = [
    await get(bare),
    await get(bare),
    await get(`${documents.url}?veiw=deep`, { Accept: 'text/csv' }),
  ];
  const doomed = await addDocument(world.schema, 'doomed', content);
  replies.push(await request(world.admin, `${doomed.url}?veiw=deep`, { method: 'DELETE' }));
  expect(replies.map(headerOf)).toEqual([note, note, note, note]);
  expect(await replies[1].json()).toEqual({ x: 48, y: true });
});

it("says that a form's field does not count in the query", async () => {
  const line = await lineOf(world.admin, 'editor_2');
  const json = fillForm(line.form(), { content });
  const reply = await request(world.admin, `${line.form().target}?final=true`, { method: 'POST', json });
  expect(await reply.json()).toMatchObject({
    final: false,
    notes: [expect.stringMatching(/“final”.*as a field/)],
  });
});

it('points out an encoded comma, unless the value with the comma is there', async () => {
  const notesAt = async (list, query) => (await (await get(`${list.url}?${query}`)).json()).notes;
  expect(await notesAt(documents, 'fields=/x%2C/y')).toEqual([
    expect.stringMatching(/“fields”, “\/x,\/y” is one value/),
  ]);
  expect(await notesAt(documents, 'document=foo%2Cbar')).toEqual([
    expect.stringMatching(/“foo,bar” is one value/),
  ]);
  await addDocument(world.otherSchema, 'a,b', { 'a,': { b: 1 } });
  const others = await world.otherSchema.follow('documents');
  expect(await notesAt(others, 'fields=/a%2C/b&document=a%2Cb')).toBeUndefined();
});

it('has no note for a resource that is sent back, nor for a retry', async () => {
  const line = await lineOf(world.admin, 'reviewer');
  for (const resource of [world.document, world.schema, await world.admin.follow('me'), line]) {
    const read = await resource.refresh();
    expect(headerOf(await read.put(JSON.parse(read.text)))).toBe('');
  }
  expect(headerOf(await documents.submit({ ...world.document.data, name: 'copy' }))).toBe('');

  const form = (await line.refresh()).form();
  const init = {
    method: 'POST',
    json: fillForm(form, { final: true }),
    headers: { 'Idempotency-Key': 'again' },
  };
  const replies = [
    await request(world.admin, form.target, init),
    await request(world.admin, form.target, init),
  ];
  expect(replies.map((reply) => [reply.status, headerOf(reply)])).toEqual([
    [201, ''],
    [201, ''],
  ]);
});

it('has no note for any link that the server gives, nor for any form as it is offered', async () => {
  const fresh = await startExample();
  const [notes, forms] = [[], new Map()];
  for await (const { body, response } of crawl(fresh.admin, fresh.url)) {
    notes.push(headerOf(response));
    for (const [name, form] of Object.entries(body?._templates ?? {}))
      if (form.method !== 'DELETE' && !['purge', 'password'].includes(name))
        forms.set(body._links.profile.href + name, form);
  }
  expect(forms.size).toBeGreaterThan(15);
  for (const form of forms.values()) {
    const json = fillForm(form);
    for (const { name, required } of form.properties) if (required) json[name] ??= 'made-up text';
    notes.push(headerOf(await request(fresh.admin, form.target, { method: form.method, json })));
  }
  expect(notes.filter(Boolean)).toEqual([]);
});
