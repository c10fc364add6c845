import { describe, expect, it } from 'vitest';
import { storeKinds } from '../../support/stores.ts';
import { addDocument, documentOf, lineOf, request, startExample } from '../../support/world.ts';

const fieldRules = [{ role: 'editor_1', pointer: '/z', access: 'hidden' }];

describe.each(storeKinds)('a list of revisions on %s', (kind) => {
  it.each([{ blind: false }, { blind: true }])(
    'has exactly the revisions that each user can open, as they are alone, with %o',
    async (settings) => {
      const world = await startExample({ kind, settings: { fieldRules, ...settings } });
      const { admin, editor1, editor2, reviewer, outsider } = world;
      const save = (api, role, document, final = false) =>
        lineOf(api, role, document).submit({ content: { x: 1, y: true }, final });
      for (const name of ['plain', 'reopened', 'one editor', 'withdrawn']) {
        await addDocument(world.schema, name, { x: 0, y: true, z: 'hidden from the first editor' });
        await save(editor1, 'editor_1', name);
        await save(editor2, 'editor_2', name);
        await save(editor2, 'editor_2', name, true);
      }
      await lineOf(editor2, 'editor_2', 'reopened').submit({}, { form: 'reopen' });
      const all = [];
      for await (const { url } of admin.follow('revisions').items()) all.push(url);
      await lineOf(admin, 'editor_2', 'one editor').submit({}, { form: 'delete' });
      await documentOf(admin, 'withdrawn').submit({}, { form: 'delete' });
      const guest = await world.addUser('guest', [await documentOf(admin, 'plain'), 'editor_2']);

      const counts = [];
      for (const api of [admin, editor1, editor2, reviewer, guest, outsider]) {
        const alone = [];
        for (const url of all) {
          const reply = await request(api, `${url}?view=summary`);
          if (!reply.ok) continue;
          const { _links, ...state } = await reply.json();
          const content = await (await request(api, _links['rec:content'].href)).json();
          alone.push({ ...state, content, _links: { ..._links, curies: undefined, alternate: undefined } });
        }
        const list = await api.follow('revisions').follow('search', { variables: { view: 'detail' } });
        expect(JSON.parse(list.text)._embedded.item).toEqual(alone);
        counts.push(alone.length);
      }
      expect(counts).toEqual(settings.blind ? [13, 7, 9, 12, 3, 0] : [13, 12, 12, 12, 4, 0]);
    },
  );
});
