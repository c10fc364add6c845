import { beforeAll, describe, expect, it } from 'vitest';
import { startTeam } from '../../support/review.ts';
import { storeKinds } from '../../support/stores.ts';
import { addDocument, problemOf, request } from '../../support/world.ts';

const settersIn = ({ data }) =>
  Object.fromEntries(data.values.map(({ pointer, author }) => [pointer, author]));

describe.each(storeKinds)('diff and blame on %s', (kind) => {
  let team;
  beforeAll(async () => {
    team = await startTeam({ kind });
  });

  it('lists the changes since the parent, as HAL or as a JSON Patch', async () => {
    const { ada, document } = await team.begin({ a: 1, b: 2, c: 3 });
    const revision = await ada.submit({ text: '{"c": 3.0, "b": 2.50, "d": null}' });
    const diff = await revision.follow('diff');
    expect(diff.source('/changes')).toBe(
      '[{"op":"remove","pointer":"/a","old":1},{"op":"replace","pointer":"/b","old":2,"new":2.50},{"op":"add","pointer":"/d","new":null}]',
    );
    expect((await diff.follow('base')).data.name).toBe('initial');
    expect((await revision.follow('diff', { accept: 'application/json-patch+json' })).text).toBe(
      '[{"op":"remove","path":"/a"},{"op":"replace","path":"/b","value":2.50},{"op":"add","path":"/d","value":null}]',
    );
    expect((await request(team.people.ada, diff.url)).headers.get('Content-Type')).toContain('hal+json');
    expect((await document.follow('initial').follow('diff')).data.changes).toEqual([]);
  });

  it('compares with any revision of the same document, and with no other', async () => {
    const { ada, bo, schema } = await team.begin({ a: 1 });
    const theirs = await bo.submit({ content: { a: 2 } });
    const withdrawn = await ada.submit({ content: { a: 9 } });
    const mine = await ada.submit({ content: { a: 3 } });
    const against = (reference) => mine.follow('diff', { variables: { against: reference } });
    for (const reference of [theirs.data.id, theirs.url, 'editor_2'])
      expect((await against(reference)).data.changes).toEqual([
        { op: 'replace', pointer: '/a', old: 2, new: 3 },
      ]);
    const foreign = await (await addDocument(schema, 'bar', {})).follow('initial');
    expect((await problemOf(against(foreign.data.id))).status).toBe(404);
    await (await withdrawn.refresh()).submit({}, { form: 'delete' });
    expect((await problemOf(against(withdrawn.data.id))).status).toBe(410);
  });

  it.each([
    ['small', 3],
    ['large', 2000],
  ])('follows edits through a move and a merge in a %s document', async (_, length) => {
    const items = Array.from({ length }, (_, id) => ({ id, label: 'made up' }));
    const { ada, bo, cy } = await team.begin(items);
    const edited = await ada.submit({ content: items.with(0, { id: 0, label: 'edited' }) });
    const moved = await bo.submit({ content: [...items.slice(1), items[0]] });
    const last = length - 1;
    expect((await moved.follow('diff')).data.changes).toEqual([
      { op: 'move', from: '/0', pointer: `/${last}` },
    ]);

    const merged = await cy.follow('merge').submit();
    expect(merged.data.content.at(-1)).toEqual({ id: 0, label: 'edited' });
    const blame = await merged.follow('blame');
    expect(settersIn(blame)).toMatchObject({
      '/0/label': 'admin',
      [`/${last}/id`]: 'admin',
      [`/${last}/label`]: 'ada',
    });
    expect(blame.data.values.at(-1)).toMatchObject({
      revision: edited.data.id,
      role: 'editor_1',
      name: 'rev_1',
    });
    expect(blame.link('related', edited.data.id).href).toBe(edited.url);
  });
});
