import { beforeAll, describe, expect, it } from 'vitest';
import { startTeam } from '../../support/review.ts';
import { storeKinds } from '../../support/stores.ts';
import { addDocument, problemOf } from '../../support/world.ts';

const rules = { required: ['label'], properties: { label: { enum: ['a', 'b'] } } };
const lacksLabel = [expect.objectContaining({ message: expect.stringContaining('label') })];

describe.each(storeKinds)('finals on %s', (kind) => {
  let team;
  beforeAll(async () => {
    team = await startTeam({ kind });
  });

  it('alone must be valid under validation: finals, and all else carries its errors', async () => {
    const { schema, document, ada } = await team.begin({ text: 'Hello' }, { rules, validation: 'finals' });
    expect(document.data).toMatchObject({ valid: false, errors: lacksLabel });

    const half = await ada.submit({ text: '{\n"label": "c"}' });
    expect(half.data).toMatchObject({ valid: false, errors: [{ pointer: '/label', line: 2 }] });
    expect((await ada).data.errors).toMatchObject([{ pointer: '/label' }]);
    expect((await problemOf(half.submit({ content: {}, final: true }))).status).toBe(422);
    const done = await half.submit({ content: { label: 'a' }, final: true });
    expect(done.data).toMatchObject({ valid: true, errors: [] });

    const strict = await schema.put({ validation: 'always' });
    expect((await problemOf(addDocument(strict, 'bar', {}))).status).toBe(422);
    expect((await document.refresh()).data.errors).toEqual(lacksLabel);
  });

  it("say whose newest work they leave unmerged, as the decider's line does beforehand", async () => {
    const { ada, bo, cy } = await team.begin({ label: 'a' });
    const first = await ada.submit({ content: { label: 'b' }, final: true });
    await bo.submit({ content: { label: 'a', note: 1 }, final: true });
    const rolesIn = ({ data }) => data.unmerged.map(({ role }) => role);
    expect(rolesIn(await cy)).toEqual(['editor_1', 'editor_2']);

    const final = await cy.submit({ content: { label: 'b' }, parent: first.data.id, final: true });
    expect(final.data.unmerged).toMatchObject([{ role: 'editor_2', author: 'bo', name: 'final' }]);
    await (await cy).submit({}, { form: 'reopen' });
    expect(rolesIn(await cy.follow('merge').submit({ final: true }))).toEqual([]);
  });

  it('are migrated as new finals when asked, and equal errors are counted together', async () => {
    const { schema, document, ada, bo, cy } = await team.begin({ color: 'red' });
    for (const line of [ada, bo]) await line.submit({ content: { color: 'blue' }, final: true });
    await cy.follow('merge').submit({ final: true });
    const change = {
      content: { required: ['colour'] },
      migration: [{ op: 'move', from: '/color', path: '/colour' }],
    };

    const preview = (fields) => schema.submit({ ...change, ...fields }, { form: 'preview' });
    expect((await preview()).data).toMatchObject({
      invalidFinals: 3,
      groups: [{ lines: 3, example: 'foo' }],
    });
    expect((await preview({ migrateFinals: true })).data).toMatchObject({ invalid: 0, migrated: 3 });

    const version = await schema.submit({ ...change, confirm: true });
    expect(version.data.migration).toMatchObject({ finals: 3, migrated: 0 });
    const report = await version.follow('migration').submit({}, { form: 'finals' });
    expect(report.data).toMatchObject({ finals: 0, migrated: 3 });
    const final = await (await document.refresh()).follow('final');
    expect(final.data).toMatchObject({ content: { colour: 'blue' }, version: 2, unmerged: [] });
  });
});
