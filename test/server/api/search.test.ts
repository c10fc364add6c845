import { beforeAll, describe, expect, it } from 'vitest';
import { storeKinds } from '../../support/stores.ts';
import { addDocument, lineOf, startExample } from '../../support/world.ts';

async function found(api, q, variables = {}) {
  const hits = [];
  for await (const hit of api.follow('search', { variables: { q, ...variables } }).items())
    hits.push(hit.data);
  return hits;
}
const places = async (...args) =>
  (await found(...args)).map(({ document, role }) => `${document} ${role}`).sort();

describe.each(storeKinds)('search on %s', (kind) => {
  let world;
  beforeAll(async () => {
    const fieldRules = [{ role: 'editor_2', pointer: '/z', access: 'hidden' }];
    world = await startExample({ kind, settings: { blind: true, fieldRules } });
  });
  const content = (z) => ({ x: 1, y: true, z });
  const save = (api, role, name, z, final) => lineOf(api, role, name).submit({ content: content(z), final });

  it('finds names and text by the starts of their words, whatever the case or accents', async () => {
    const { admin, otherSchema } = world;
    const notes = ['plain', `${'filler '.repeat(50)}Crème BRÛLÉE in der Straße ${'filler '.repeat(50)}`];
    await addDocument(otherSchema, 'Café Noël', { 'a/b': notes, city: '東京都' });
    const [hit, ...others] = await found(admin, 'creme brul STRASSE');
    expect(others).toEqual([]);
    expect(hit).toMatchObject({ schema: 'schema_b', document: 'Café Noël', pointer: '/a~1b/1' });
    expect(hit.excerpt).toMatch(/^….{30,50}Crème BRÛLÉE.{30,80}…$/);
    expect(await found(admin, 'NOEL cafe')).toMatchObject([{ name: 'Café Noël' }]);
    expect(await found(admin, 'noel 京都')).toMatchObject([{ pointer: '/city' }]);
    for (const q of ['rulee', 'creme absent', 'city', '"*" (', '']) expect(await found(admin, q)).toEqual([]);
    expect(await found(admin, 'foo', { schema: 'schema_b' })).toMatchObject([{ schema: 'schema_b' }]);
  });

  it('finds words in a script without spaces, and shows them in the excerpt', async () => {
    const filler = 'น้ำทำดี'.repeat(300);
    await addDocument(world.otherSchema, 'scripts', {
      thai: `${filler}แมวชอบกินปลา${filler}`,
      kana: 'パスとバナナ',
      fa: 'کتاب',
    });
    expect(await found(world.admin, 'ปลา')).toMatchObject([
      { pointer: '/thai', excerpt: expect.stringContaining('กินปลา') },
    ]);
    expect(await found(world.admin, 'كتاب')).toMatchObject([{ pointer: '/fa' }]);
    expect(await found(world.admin, 'バス')).toEqual([]);
  });

  it('searches keys when asked, and counts the places that match', async () => {
    await addDocument(world.otherSchema, 'garden', {
      rose: { colour: 'rose' },
      beds: ['roses', 'tulip'],
      roseHip: 'rose',
    });
    const keys = true;
    expect(await found(world.admin, 'rose')).toMatchObject([{ matches: 3, pointer: '/rose/colour' }]);
    expect(await found(world.admin, 'rose', { keys })).toMatchObject([
      { matches: 4, pointer: '/rose', excerpt: 'rose' },
    ]);
    expect(await found(world.admin, 'colour tulip')).toEqual([]);
    expect(await found(world.admin, 'colour tulip beds garden', { keys })).toMatchObject([{ matches: 3 }]);
    expect(await found(world.admin, 'garden')).toMatchObject([{ matches: 0 }]);
  });

  it('neither matches nor counts a hidden key or value', async () => {
    await addDocument(world.schema, 'counted', { ...content('quince'), open: 'quince' });
    expect(await found(world.editor1, 'quince')).toMatchObject([{ matches: 2 }]);
    expect(await found(world.editor2, 'quince')).toMatchObject([{ matches: 1, pointer: '/open' }]);
    expect(await found(world.editor1, 'counted z', { keys: true })).toMatchObject([{ pointer: '/z' }]);
    expect(await found(world.editor2, 'counted z', { keys: true })).toEqual([]);
  });

  it('finds a save at once, and forgets what it superseded', async () => {
    const { admin, editor1, reviewer } = world;
    await addDocument(world.schema, 'fruit', content('apple'));
    await save(editor1, 'editor_1', 'fruit', 'banana');
    const [hit] = (await admin.follow('search', { variables: { q: 'banana fruit' } })).embedded('item');
    expect((await hit.follow('line')).data).toMatchObject({ name: 'editor_1', content: { z: 'banana' } });
    expect((await admin.open(hit.link('self').href)).data.name).toBe('editor_1');

    await save(editor1, 'editor_1', 'fruit', 'cherry');
    expect(await places(admin, 'banana')).toEqual([]);
    expect(await places(admin, 'apple')).toEqual(['fruit editor_2']);
    expect(await places(editor1, 'apple')).toEqual([]);
    await save(reviewer, 'reviewer', 'fruit', 'cherry', true);
    expect(await places(admin, 'apple')).toEqual([]);
    expect(await places(admin, 'cherry')).toEqual(['fruit editor_1', 'fruit reviewer']);
    expect(await places(admin, 'fruit')).toEqual(['fruit reviewer']);
  });

  it('keeps hidden fields, blind lines and unassigned documents out', async () => {
    const { editor1, editor2, reviewer, outsider } = world;
    await addDocument(world.schema, 'guarded', content('markerone'));
    expect(await places(editor1, 'markerone')).toEqual(['guarded editor_1']);
    expect(await places(editor2, 'markerone')).toEqual([]);
    expect(await places(editor2, 'guarded markerone')).toEqual([]);
    await lineOf(editor2, 'editor_2', 'guarded').submit({ content: { x: 777123, y: true } });
    expect(await places(reviewer, '777123')).toEqual(['guarded editor_2']);
    expect(await places(editor1, '777123')).toEqual([]);
    expect(await places(outsider, 'guarded')).toEqual([]);
  });

  it('follows a rename and a withdrawal', async () => {
    const document = await addDocument(world.schema, 'former', content('kept'));
    await save(world.editor1, 'editor_1', 'former', 'saved');
    const renamed = await document.submit({ name: 'latter' });
    expect(await places(world.admin, 'former')).toEqual([]);
    expect(await places(world.admin, 'latter saved')).toEqual(['latter editor_1']);
    await renamed.delete();
    expect(await places(world.admin, 'latter')).toEqual([]);
  });

  it('pages through hits, large content among them', async () => {
    for (const name of 'abcd') await addDocument(world.otherSchema, `page ${name}`, { text: 'needle' });
    await addDocument(world.otherSchema, 'page e', { hay: Array(20_000).fill('straw'), last: 'needle' });
    const hits = await found(world.admin, 'needle', { limit: 2 });
    expect(hits.map(({ pointer }) => pointer)).toEqual(['/text', '/text', '/text', '/text', '/last']);
  });
});
