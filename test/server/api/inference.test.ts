import { beforeAll, describe, expect, it } from 'vitest';
import { addDocument, namesIn, problemOf, request, startWorld } from '../../support/world.ts';

let world;
beforeAll(async () => void (world = await startWorld()));

const infer = (fields) => world.admin.follow('schemas').submit(fields, { form: 'infer' });
const expected = {
  type: 'object',
  properties: { a: { type: 'integer' }, b: { type: 'boolean' } },
  required: ['a'],
};

describe('the infer form', () => {
  it.each([
    { samples: [{ a: 1 }, { a: 2, b: true }] },
    { text: '[{"a": 1},\n{"a": 2, "b": true}]' },
    { text: '{"a": 1}\r\n\r\n{"a": 2, "b": true}\r\n' },
    { text: '- a: 1\n- a: 2\n  b: true' },
    { text: '# made up\n---\na: 1\n---\na: 2\nb: true\n---\n' },
  ])('reads two samples in %j, and stores nothing', async (fields) => {
    expect(await infer(fields)).toMatchObject({ status: 200, data: { samples: 2, content: expected } });
    expect(await namesIn(world.admin.follow('schemas'))).toEqual([]);
  });

  it('reads uploaded files', async () => {
    const body = new FormData();
    body.append('samples', new File(['{"a": 1}\n{"a": 3}'], 'first.jsonl'));
    body.append('samples', new File(['a: 2\nb: true'], 'second.yaml'));
    const { target } = (await world.admin.follow('schemas')).form('infer');
    const reply = await request(world.admin, target, { method: 'POST', body });
    expect(await reply.json()).toMatchObject({ samples: 3, content: expected });
  });

  it('names the line that it cannot read, needs a sample, and is for administrators', async () => {
    expect((await problemOf(infer({ text: '{"a": 1}\n\n{"a": }' }))).errors).toMatchObject([
      { field: 'text', line: 3 },
    ]);
    for (const samples of [[], { a: 1 }]) expect((await problemOf(infer({ samples }))).status).toBe(422);
    const { target } = (await world.admin.follow('schemas')).form('infer');
    const attempt = { method: 'POST', json: { samples: [1] } };
    expect((await request(await world.addUser('editor'), target, attempt)).status).toBe(403);
  });

  it('answers with a form that stores the schema, however deep the sample is', async () => {
    const deep = JSON.parse(`${'{"a":'.repeat(200)}1${'}'.repeat(200)}`);
    const schema = await (await infer({ samples: [deep] })).submit({ name: 'deep' });
    expect((await addDocument(schema, 'sample', deep)).status).toBe(201);
    expect((await problemOf(addDocument(schema, 'other', { a: 1 }))).status).toBe(422);
  });
});

describe('a data file that is offered as a schema', () => {
  it.each([
    { a: 1, b: true },
    { title: 'Sales', format: 'csv', items: { pens: 2 } },
  ])('is accepted with a warning and the offer to infer', async (content) => {
    const schema = await world.addSchema(Object.keys(content)[0], content);
    expect(schema.data.notes).toEqual([expect.stringMatching(/checks nothing.*infer/)]);
    expect((await schema.submit({}, { form: 'infer' })).data.content.required).toEqual(Object.keys(content));
  });

  it.each([{}, true, { properties: { a: { minimum: 1 } } }])(
    'is not what %j is taken for',
    async (content) => {
      const schema = await world.addSchema(`schema ${JSON.stringify(content).length}`, content);
      expect(schema.data.notes).toBeUndefined();
    },
  );
});
