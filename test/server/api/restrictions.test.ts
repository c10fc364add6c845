import { beforeAll, describe, expect, it } from 'vitest';
import { startTeam, valuesIn } from '../../support/review.ts';
import { storeKinds } from '../../support/stores.ts';
import { namesIn, problemOf, request } from '../../support/world.ts';

const rulesFor = (role) => [
  { role, pointer: '/items/*/cost', access: 'hidden' },
  { role, pointer: '/source', access: 'read-only' },
];
const item = (id, cost = `secret ${id}`) => ({ id, label: '', cost });
const whole = { source: 'a', items: [item(1), item(2)] };
const shown = {
  source: 'a',
  items: [
    { id: 1, label: '' },
    { id: 2, label: '' },
  ],
};

describe.each(storeKinds)('restrictions on %s', (kind) => {
  let team;
  beforeAll(async () => {
    team = await startTeam({ kind });
  });
  const statusOf = async (call) => (await problemOf(call)).status;

  describe('field rules', () => {
    const begin = (role, settings) => team.begin(whole, { fieldRules: rulesFor(role), ...settings });

    it('never outlast their holders: a role that leaves the schema is taken from them', async () => {
      const { schema, ada } = await begin('editor_1');
      const document = await ada.follow('document');
      const revised = await schema.put({ roles: ['editor_2', 'reviewer'] });
      expect(revised.data.fieldRules).toEqual([]);
      expect(await statusOf(document.refresh())).toBe(404);
    });

    it('leave hidden values out of what is read, and mark them in the schema', async () => {
      const items = { items: { required: ['id', 'cost'], properties: { cost: { type: 'string' } } } };
      const { ada, bo } = await begin('editor_1', { rules: { properties: { items, source: {} } } });
      const views = [
        ada,
        ada.follow('content'),
        ada.follow('document'),
        ada.follow('revisions', { query: { view: 'detail' } }),
      ];
      for (const view of views)
        expect((await view).text).toSatisfy((text) => text.includes('label') && !text.includes('secret'));
      expect((await bo).data.content).toEqual(whole);
      expect((await ada.follow('describedby')).data.properties).toMatchObject({
        source: { readOnly: true },
        items: { items: { required: ['id'], properties: { cost: { 'x-hidden': true } } } },
      });
    });

    it('keep hidden values with their items when those move, come and go', async () => {
      const { ada, line } = await begin('editor_1');
      await ada.submit({
        content: { source: 'a', items: [{ id: 3 }, { id: 2, label: 'b' }, { id: 1, label: '' }] },
      });
      const saved = await ada.submit({ content: { source: 'a', items: [{ id: 3 }, { id: 2, label: 'b' }] } });
      expect(saved.text).not.toContain('secret');
      expect((await line('cy', 'editor_1')).data.content.items).toEqual([
        { id: 3 },
        { ...item(2), label: 'b' },
      ]);
    });

    it("follow items by the schema's identifying property", async () => {
      const content = {
        items: [
          { n: 1, v: 'a', w: 'a', cost: 1 },
          { n: 2, v: 'b', w: 'b', cost: 2 },
        ],
      };
      const settings = { fieldRules: rulesFor('editor_1'), arrayKeys: [{ pointer: '/items', key: 'n' }] };
      const { ada, line } = await team.begin(content, settings);
      await ada.submit({
        content: {
          items: [
            { n: 2, v: 'a', w: 'a' },
            { n: 1, v: 'b', w: 'b' },
          ],
        },
      });
      expect((await line('cy', 'editor_1')).data.content.items).toMatchObject([
        { n: 2, cost: 2 },
        { n: 1, cost: 1 },
      ]);
    });

    it('refuse to change a read-only value, or to write or lose a hidden one', async () => {
      const { ada } = await begin('editor_1');
      const edits = {
        '/source': { ...shown, source: 'b' },
        '/items/0/cost': { ...shown, items: [item(1), shown.items[1]] },
        '/items': { source: 'a' },
      };
      for (const [pointer, content] of Object.entries(edits))
        expect(await problemOf(ada.submit({ content }))).toMatchObject({
          status: 403,
          errors: [{ pointer }],
        });
      expect((await ada).data.number).toBe(0);
    });

    it('show what any role of a user may see, yet bind each line by its own role', async () => {
      const { schema, ada, line } = await begin('editor_1');
      await schema.follow('assignments').submit({ user: 'ada', role: 'editor_2' });
      expect((await ada).data.content).toEqual(whole);
      const content = { ...whole, items: [item(1, 'new'), item(2)] };
      expect(await statusOf(ada.submit({ content }))).toBe(403);
      expect((await line('ada', 'editor_2').submit({ content })).status).toBe(201);
    });

    it('do not say where a hidden part is invalid', async () => {
      const rules = {
        if: { required: ['strict'] },
        then: { properties: { items: { items: { properties: { cost: { maxLength: 1 } } } } } },
      };
      const { ada } = await begin('editor_1', { rules });
      const { status, errors, resource } = await problemOf(
        ada.submit({ content: { ...shown, strict: true } }),
      );
      expect({ status, errors }).toMatchObject({ status: 422, errors: [{ pointer: '' }] });
      expect(resource.text).not.toContain('cost');
    });

    it('hold in diffs, blame and agreement', async () => {
      const { ada, bo, line, schemaFor } = await begin('editor_1');
      await ada.submit({ content: shown, final: true });
      await bo.submit({ content: { ...whole, items: [item(1, 'secret 9'), item(2), item(3)] }, final: true });
      const theirs = line('ada', 'editor_2').follow('latest-version');
      expect((await theirs.follow('diff')).data.changes).toEqual([
        { op: 'add', pointer: '/items/2', new: { id: 3, label: '' } },
      ]);
      const patch = theirs.follow('diff', { accept: 'application/json-patch+json' });
      for (const view of [patch, theirs.follow('blame'), schemaFor('ada').follow('agreement')])
        expect((await view).text).toSatisfy((text) => text.includes('label') && !/cost|secret/.test(text));
      const disagreements = await schemaFor('cy')
        .follow('agreement')
        .follow('disagreements', { name: '/items/*/cost' });
      expect(await namesIn(disagreements)).toEqual(['foo']);
      expect(await namesIn(team.people.ada.open(disagreements.url))).toEqual([]);
    });

    it('merge hidden and read-only values without showing the hidden ones', async () => {
      const { ada, bo, cy } = await begin('reviewer');
      await ada.submit({ content: { source: 'b', items: [item(1, 'secret 9'), item(2)] } });
      await bo.submit({ content: { source: 'a', items: [item(3), item(2), item(1)] } });
      const merge = await cy.follow('merge');
      const saved = await merge.submit();
      expect(merge.text + saved.text).not.toContain('secret');
      const { content } = (await team.admin.open(saved.url)).data;
      expect(content).toEqual({ source: 'b', items: [item(3), item(2), item(1, 'secret 9')] });
    });

    it('keep the hidden values inside a conflict, and take only a choice for a read-only one', async () => {
      const { ada, bo, cy } = await begin('reviewer');
      await ada.submit({ content: { source: 'b', items: [item(2)] } });
      await bo.submit({
        content: { source: 'c', items: [{ ...item(1, 'secret 9'), label: 'bo' }, item(2)] },
      });
      const merge = await cy.follow('merge');
      expect(merge.text).not.toContain('secret');
      expect(valuesIn(merge.data.conflicts[1])).toEqual({
        editor_1: undefined,
        editor_2: { id: 1, label: 'bo' },
      });
      const settle = (source, value) =>
        merge.submit({ 'conflict:/source': source, 'conflict:/items/0': value });
      expect(await problemOf(settle('"d"', 'base'))).toMatchObject({
        status: 403,
        errors: [{ pointer: '/source' }],
      });
      expect(await problemOf(settle('base', item(1)))).toMatchObject({
        status: 403,
        errors: [{ pointer: '/items/0/cost' }],
      });
      const saved = await settle('editor_2', { id: 1, label: 'cy' });
      const { content } = (await team.admin.open(saved.url)).data;
      expect(content).toEqual({ source: 'c', items: [{ id: 1, label: 'cy', cost: 'secret 9' }, item(2)] });
    });

    it('leave a conflict in a hidden place to somebody who may see it', async () => {
      const { ada, bo, cy, line } = await begin('reviewer');
      await ada.submit({ content: { ...whole, items: [item(1, 'secret 8'), item(2)] } });
      await bo.submit({ content: { ...whole, items: [item(1, 'secret 9'), item(2)] } });
      const [mine, admins] = [await cy.follow('merge'), await line('admin', 'reviewer').follow('merge')];
      expect(mine.data).toMatchObject({ conflicts: [], errors: [{ pointer: '' }] });
      expect(mine.text).not.toMatch(/cost|secret/);
      expect(mine.form()).toBeUndefined();
      const json = { content: shown, head: (await cy.follow('latest-version')).data.id };
      expect((await request(team.people.cy, admins.form().target, { method: 'POST', json })).status).toBe(
        403,
      );
      expect((await admins.submit({ 'conflict:/items/0/cost': 'editor_1' })).status).toBe(201);
    });

    it("keep somebody else's hidden edit through the merge of a stale save", async () => {
      const { ada, line } = await begin('editor_1');
      const opened = await ada;
      await line('admin', 'editor_1').submit({
        content: { ...whole, items: [item(1, 'secret 9'), item(2)] },
      });
      const stale = await problemOf(
        opened.submit({ content: { ...shown, items: shown.items.toReversed() } }),
      );
      expect(await statusOf(stale.submit({ content: { ...shown, source: 'b' } }, { form: 'merge' }))).toBe(
        403,
      );
      await stale.submit({}, { form: 'merge' });
      expect((await line('cy', 'editor_1')).data.content.items).toEqual([item(2), item(1, 'secret 9')]);
    });
  });

  describe('blind work', () => {
    async function begin() {
      const work = await team.begin({ x: 0 }, { blind: true });
      const mine = await work.ada.submit({ content: { x: 1 } });
      return { ...work, mine, theirs: await work.bo.submit({ content: { x: 'secret' }, final: true }) };
    }

    it("keeps the others' lines from an editor until the document has its final", async () => {
      const { ada, cy, theirs, schemaFor } = await begin();
      const document = ada.follow('document');
      await ada.submit({ content: { x: 2 }, final: true });
      expect(await namesIn(document.follow('lines'))).toEqual(['editor_1']);
      expect(await namesIn(document.follow('revisions'))).toEqual(['initial', 'rev_1', 'final']);
      expect((await document.follow('initial')).text).not.toContain(theirs.data.id);
      expect(await statusOf(team.people.ada.open(theirs.url))).toBe(404);
      expect((await schemaFor('ada').follow('agreement')).data).toMatchObject({ documents: 0, fields: [] });
      expect((await schemaFor('cy').follow('agreement')).data.documents).toBe(1);

      await cy.follow('merge').submit({ 'conflict:/x': 'editor_1', final: true });
      expect((await team.people.ada.open(theirs.url)).data.content).toEqual({ x: 'secret' });
    });

    it('lets an editor neither compare with, merge nor build on them', async () => {
      const { ada, mine, theirs } = await begin();
      for (const reference of [theirs.data.id, theirs.url, 'editor_2']) {
        expect(await statusOf(mine.follow('diff', { variables: { against: reference } }))).toBe(404);
        expect(await statusOf(ada.follow('merge', { variables: { from: reference } }))).toBe(404);
        expect(await statusOf(ada.submit({ content: {}, parent: reference }))).toBe(422);
        expect(await statusOf(ada.follow('merge').submit({ content: {}, parent: reference }))).toBe(422);
      }
    });

    it('does not show them through a parent', async () => {
      const { ada, line, theirs } = await begin();
      await line('admin', 'editor_1').submit({ content: { x: 5 }, parent: theirs.data.id });
      const diff = await ada.follow('latest-version').follow('diff');
      expect(diff.data.changes).toEqual([{ op: 'replace', pointer: '/x', old: 0, new: 5 }]);
      await line('admin', 'editor_1').submit({ content: { x: 'secret' }, merged: [theirs.data.id] });
      expect((await ada.follow('latest-version').follow('blame')).data.values).toMatchObject([
        { author: 'admin' },
      ]);
    });
  });

  describe('reopening', () => {
    it('lets the reviewer send a line back with a message', async () => {
      const { ada, line } = await team.begin({ x: 0 });
      await ada.submit({ content: { x: 1 }, final: true });
      expect((await line('bo', 'editor_1')).form('reopen')).toBeUndefined();
      const copy = await line('cy', 'editor_1').submit({ message: 'Count again' }, { form: 'reopen' });
      expect(copy.data).toMatchObject({
        name: 'rev_2',
        author: 'cy',
        message: 'Count again',
        content: { x: 1 },
      });
      expect(await namesIn(ada.follow('revisions'))).toEqual(['initial', 'rev_1', 'rev_2']);
      expect((await ada.submit({ content: { x: 2 } })).data.name).toBe('rev_3');
    });

    it('lets editors reopen their own line until the document has its final', async () => {
      const { ada, cy, line } = await team.begin(whole, { fieldRules: rulesFor('editor_1') });
      await ada.submit({ content: shown, final: true });
      await ada.submit({}, { form: 'reopen' });
      expect((await line('cy', 'editor_1')).data.content).toEqual(whole);
      await ada.submit({ content: shown, final: true });
      const before = await ada;
      await cy.follow('merge').submit({ final: true });
      expect((await ada).form('reopen')).toBeUndefined();
      expect(await statusOf(before.submit({}, { form: 'reopen' }))).toBe(403);
      expect((await line('cy', 'editor_1').submit({}, { form: 'reopen' })).status).toBe(201);
    });
  });
});
