import { beforeAll, describe, expect, it } from 'vitest';
import { RawJson } from '../../../client/core/index.ts';
import { storeKinds } from '../../support/stores.ts';
import {
  addDocument,
  lineOf,
  namesIn,
  problemOf,
  request,
  startExample,
  startWorld,
} from '../../support/world.ts';

describe.each(storeKinds)('saving on %s', (kind) => {
  let world;
  let count = 0;
  beforeAll(async () => {
    world = await startExample({ kind });
  });

  /** The first editor's line in a new document. */
  async function newLine(api = world.editor1, role = 'editor_1') {
    const name = `document ${++count}`;
    await addDocument(world.schema, name, { x: 0, y: true });
    return { name, line: await lineOf(api, role, name) };
  }
  const valid = (x) => ({ x, y: true });

  it.each([
    '{"$ref":"x","$id":"y","a.b":1,"_links":2,"__proto__":{"k":3}}',
    '{"big":314159265358979323846264338,"price":1.10,"tiny":-0.0e-400}',
    '{"2":"two","1":"one","":"\\u0000\\ud800"}',
    'null',
    '""',
    '0',
    'false',
  ])('reads %s back as it was sent', async (text) => {
    const schema = await world.addSchema(`any ${++count}`, true);
    const document = await schema.follow('documents').submit({ name: 'one', text });
    const line = await document.follow('lines').find('editor_1');
    const saved = await line.submit(
      ['null', '""'].includes(text) ? { text } : { content: new RawJson(text) },
    );
    expect([
      document.source('/content'),
      saved.source('/content'),
      (await saved.follow('content')).text,
    ]).toEqual([text, text, text]);
    expect((await saved.submit({})).source('/content')).toBe(text);
  });

  it('lets one of 20 saves at once win, also across two servers', async () => {
    const other = await startWorld({ store: world.store });
    const { line } = await newLine();
    const { target } = line.form();
    const head = line.form().properties.find(({ name }) => name === 'head').value;
    const saves = Array.from({ length: 20 }, (_, x) =>
      request(world.editor1, x % 2 ? target : target.replace(world.url, other.url), {
        method: 'POST',
        json: { content: valid(x), head },
      }),
    );
    const statuses = (await Promise.all(saves)).map(({ status }) => status);
    expect(statuses.sort()).toEqual([201, ...Array(19).fill(409)]);
    await (await line.refresh()).submit({ content: valid(20) });
    expect(await namesIn(line.follow('revisions'))).toEqual(['initial', 'rev_1', 'rev_2']);
    await other.close();
  });

  it('appends after the newest revision whichever was opened, and records that one as the parent', async () => {
    const { line } = await newLine();
    const first = await line.submit({ content: valid(1) });
    const second = await first.submit({ content: valid(2) });
    const third = await (await first.refresh()).submit({ content: valid(3) });
    expect(third.data).toMatchObject({ name: 'rev_3', parent: first.data.id });
    expect((await (await second.refresh()).follow('successor-version')).data.id).toBe(third.data.id);
  });

  it('wants to know what a save builds on', async () => {
    const { line } = await newLine();
    const content = await line.follow('content');
    expect((await problemOf(line.submit({ content: valid(1), head: null }))).status).toBe(428);
    expect((await problemOf(content.put(valid(1), { ifMatch: false }))).status).toBe(428);

    const put = (etag, x) =>
      request(world.editor1, content.url, { method: 'PUT', json: valid(x), headers: { 'If-Match': etag } });
    const first = await put(line.etag, 1);
    expect((await put(`W/${first.headers.get('ETag')}`, 2)).status).toBe(200);
    expect((await put(first.headers.get('ETag'), 3)).status).toBe(412);
    const stale = await problemOf(line.submit({ content: valid(3) }));
    expect(stale.status).toBe(409);
    expect((await stale.follow('latest-version')).data.content).toEqual(valid(2));
  });

  it('saves by PUT on the line', async () => {
    const { line } = await newLine();
    expect((await line.put({ content: valid(1), final: 'true', message: '' })).data.name).toBe('final');
  });

  it('saves once by PUT on rec:next, whose URI is afterwards that revision', async () => {
    const { line } = await newLine();
    const put = (url, x) =>
      request(world.editor1, url, { method: 'PUT', json: { content: valid(x), final: true } });
    const { href } = line.link('next');
    const statuses = (await Promise.all([put(href, 1), put(href, 1)])).map(({ status }) => status);
    expect(statuses.sort()).toEqual([200, 201]);
    const revision = await line.follow('next');
    expect(revision.data.number).toBe(1);
    for (const url of [href, revision.link('self').href]) {
      expect((await put(url, 1)).status).toBe(200);
      const refused = await put(url, 2);
      expect([refused.status, (await refused.json())._links['edit-form'].href]).toEqual([
        409,
        line.link('self').href,
      ]);
    }
    expect(await namesIn(line.follow('revisions'))).toEqual(['initial', 'final']);
  });

  it('refuses saves in a final line until it is reopened, which only adds to its history', async () => {
    const { line } = await newLine();
    const final = await line.submit({ content: valid(1), final: true });
    const refused = await problemOf(line.submit({ content: valid(2), head: final.data.id }));
    expect(refused.status).toBe(409);
    const copy = await refused.submit({}, { form: 'reopen' });
    expect(copy.data).toMatchObject({ name: 'rev_2', content: valid(1), parent: final.data.id });
    expect(await namesIn(line.follow('revisions'))).toEqual(['initial', 'rev_1', 'rev_2']);
  });

  it("offers a form for each line that the user may write, and refuses others' lines", async () => {
    const { line, name } = await newLine(world.admin, 'editor_2');
    const initial = await line.follow('latest-version');
    expect(initial.links('line').map((link) => link.name)).toEqual(['editor_1', 'editor_2', 'reviewer']);
    expect((await initial.submit({}, { form: 'save:reviewer' }).catch((problem) => problem)).status).toBe(
      422,
    );
    expect((await initial.submit({ content: valid(1) }, { form: 'save:reviewer' })).data.role).toBe(
      'reviewer',
    );
    const foreign = await lineOf(world.editor1, 'editor_2', name);
    expect(foreign.form()).toBeUndefined();
    expect((await problemOf(foreign.put({ content: valid(1) }))).status).toBe(403);
  });

  it('answers a repeat with an Idempotency-Key as it did the first time, on another server too', async () => {
    const other = await startWorld({ store: world.store });
    const { line } = await newLine();
    const cases = [
      [line.form().target, { content: valid(1), head: (await line.follow('latest-version')).data.id }],
      [world.schema.link('documents').href, { name: 'keyed', content: valid(1) }],
      [(await world.admin.follow('schemas')).url, { name: 'keyed', content: {} }],
      [(await world.admin.follow('roles')).url, { name: 'keyed' }],
    ];
    for (const [url, json] of cases) {
      const post = (to, body) =>
        request(world.admin, to, { method: 'POST', json: body, headers: { 'Idempotency-Key': `"${url}"` } });
      const replies = [
        ...(await Promise.all([post(url, json), post(url, json)])),
        await post(url.replace(world.url, other.url), json),
      ];
      expect(replies.map(({ status }) => status)).toEqual([201, 201, 201]);
      expect(new Set(await Promise.all(replies.map(async (reply) => (await reply.json()).id))).size).toBe(1);
      expect((await post(url, { ...json, name: 'other' })).status).toBe(422);
    }
    await other.close();
  });
});
