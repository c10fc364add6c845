import { beforeAll, describe, expect, it } from 'vitest';
import { RawJson } from '../../../client/core/index.ts';
import { addDocument, lineOf, problemOf, request, startExample } from '../../support/world.ts';

let world;
beforeAll(async () => (world = await startExample()));

const inBrief = { accept: 'application/hal+json; profile=brief' };
const formsOf = ({ forms }) => forms.map(({ name }) => name);

async function newLine(name) {
  await addDocument(world.schema, name, { x: 1, y: true, z: 'old' });
  return lineOf(world.editor1, 'editor_1', name);
}

describe("a line's form `patch`", () => {
  const patch = (line, values, options) => line.submit(values, { form: 'patch', ...options });

  it.each([
    ['a merge patch', { x: new RawJson('2.50'), z: null }],
    [
      'a JSON Patch',
      [
        { op: 'replace', path: '/x', value: new RawJson('2.50') },
        { op: 'remove', path: '/z' },
      ],
    ],
    ['a patch as typed text', '{"x": 2.50, "z": null}'],
  ])('saves %s, with its digits, a message and the final mark', async (name, change) => {
    const saved = await patch(await newLine(name), { patch: change, message: 'Made up', final: true });
    expect([saved.status, saved.source('/content')]).toEqual([201, '{"x":2.50,"y":true}']);
    expect(saved.data).toMatchObject({ number: 1, message: 'Made up', final: true });
  });

  it('saves nothing that is missing, malformed, invalid, unfounded or stale', async () => {
    const line = await newLine('refusals');
    const statusOf = async (values) => (await problemOf(patch(line, values))).status;
    expect(await statusOf({ content: { x: 2, y: true }, final: true })).toBe(422);
    expect(await statusOf({ patch: 7 })).toBe(422);
    expect(await statusOf({ patch: { x: 'many' } })).toBe(422);
    expect(await statusOf({ patch: [{ op: 'juggle' }] })).toBe(400);
    expect(await statusOf({ patch: [{ op: 'test', path: '/x', value: 2 }] })).toBe(409);
    expect(await statusOf({ patch: { x: 2 }, head: null })).toBe(428);
    expect((await patch(line, { patch: { x: 2 } })).data.number).toBe(1);
    expect(await statusOf({ patch: { x: 3 } })).toBe(409);
  });

  it('is applied once when its request is repeated, and still leads to the next claim', async () => {
    const line = await newLine('repeated');
    const send = () => patch(line, { patch: { x: 2 } }, { headers: { 'Idempotency-Key': 'made-up key' } });
    const [first, second] = [await send(), await send()];
    expect(second.data.id).toBe(first.data.id);
    expect(formsOf(second)).toContain('claim');
  });
});

describe('the view `brief`', () => {
  it('shows a line with its content and next steps, by the variable or by the profile', async () => {
    const whole = await newLine('short');
    const brief = await world.editor1.open(whole.url, { query: { view: 'brief' } });
    expect((await whole.refresh(inBrief)).text).toBe(brief.text);
    expect(brief.data).toMatchObject({ document: 'short', content: whole.data.content });
    expect([brief.relations, formsOf(brief)]).toEqual([['self', 'describedby'], ['patch']]);
    expect((await brief.follow('self')).text).toBe(whole.text);
  });

  it('answers a write that asks for it, or that comes from a brief form', async () => {
    const line = await newLine('written');
    const brief = await line.refresh(inBrief);
    const replies = [
      await brief.submit({ patch: { x: 2 } }, { form: 'patch' }),
      await (await line.refresh()).submit({ content: { x: 3, y: true } }, inBrief),
      await (await line.follow('content')).patch({ x: 4 }, inBrief),
    ];
    expect(replies.map(({ data }) => data.content.x)).toEqual([2, 3, 4]);
    for (const reply of replies) {
      expect([reply.has('profile'), reply.headers.has('Content-Location')]).toEqual([false, false]);
      expect(formsOf(reply)).toContain('claim');
    }
  });

  it('keeps what only the reply to a write can show', async () => {
    const made = await world.editor1.follow('me').follow('tokens').submit({ name: 'agent' }, inBrief);
    expect(made.data.token).toMatch(/\S{20}/);
  });

  it('refuses a misspelt view before it writes', async () => {
    const line = await newLine('misspelt');
    const json = { patch: { x: 2 }, head: (await line.follow('latest-version')).data.id };
    const reply = await request(world.editor1, `${line.form('patch').target}&view=breif`, {
      method: 'POST',
      json,
    });
    expect([reply.status, (await line.refresh()).data.number]).toEqual([400, 0]);
  });

  it('leads the decider to the merge, and not to a patch that would drop the editors’ work', async () => {
    await lineOf(world.editor1, 'editor_1').submit({ content: { x: 1, y: true }, final: true });
    await lineOf(world.editor2, 'editor_2').submit({ content: { x: 2, y: true }, final: true });
    const line = await world.reviewer.root().submit({}, { form: 'claim' });
    expect([line.data.conflicts, line.has('merge'), formsOf(line)]).toEqual([1, true, ['release', 'skip']]);
  });

  it('is had of other resources, of lists and in other formats', async () => {
    const documents = await world.schema.follow('documents');
    for (const whole of [
      await world.admin.root(),
      await world.schema.refresh(),
      await world.document.refresh(),
    ]) {
      const brief = await whole.refresh(inBrief);
      expect([brief.data, formsOf(brief)]).toEqual([whole.data, formsOf(whole)]);
      expect(brief.text.length).toBeLessThan(whole.text.length);
    }
    const [item] = (await documents.follow('search', { variables: { view: 'brief', q: 'foo' } })).embedded(
      'item',
    );
    expect([item.data.content, item.has('profile')]).toEqual([{ x: 48, y: true }, false]);

    for (const { url } of [documents, await newLine('formats')]) {
      for (const format of ['html', 'xml']) {
        const reply = await request(world.editor1, `${url}?view=brief&format=${format}`);
        expect([reply.status, await reply.text()]).toEqual([200, expect.stringContaining('formats')]);
      }
    }
  });
});
