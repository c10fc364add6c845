import { beforeAll, describe, expect, it } from 'vitest';
import { startTeam } from '../../support/review.ts';
import { storeKinds } from '../../support/stores.ts';
import { addDocument, namesIn, problemOf } from '../../support/world.ts';

const rules = {
  properties: { mood: { $ref: '#/$defs/mood' }, score: { type: 'number' } },
  $defs: { mood: { enum: ['good', 'bad', 'mixed'] } },
};

// Made up. Each row has Ada's final and Bo's.
const finals = [
  [
    { mood: 'good', score: 1, spans: [{ tag: 'a' }, { tag: 'b' }] },
    { mood: 'good', score: 1, spans: [{ tag: 'b' }, { tag: 'a' }] },
  ],
  [
    { mood: 'good', score: 1, spans: [{ tag: 'a' }] },
    { mood: 'bad', score: 2, spans: [{ tag: 'a' }] },
  ],
  [
    { mood: 'bad', score: 2, spans: [{ tag: 'b' }] },
    { mood: 'bad', score: 2 },
  ],
  [
    { mood: 'mixed', score: 2 },
    { mood: 'good', score: 2 },
  ],
];

describe.each(storeKinds)('agreement on %s', (kind) => {
  let team, work;
  const agreementFor = (person) => work.schemaFor(person).follow('agreement');

  beforeAll(async () => {
    team = await startTeam({ kind, layout: 'grouped' });
    work = await team.begin({}, { rules });
    await work.ada.submit({ content: { mood: 'bad' }, final: true });
    await work.bo.submit({ content: { mood: 'good' } });
    for (const [index, pair] of finals.entries()) {
      const [name, shared] = [`text ${index}`, { language: 'en', text: `Sentence ${index}` }];
      await addDocument(work.schema, name, {});
      for (const [side, person] of ['ada', 'bo'].entries())
        await work
          .line(person, undefined, name)
          .submit({ content: { ...pair[side], ...shared }, final: true });
    }
  });

  it('counts the documents that both editors finished, and says when kappa is undefined', async () => {
    const { data } = await agreementFor('cy');
    expect(data).toMatchObject({ documents: 4, roles: ['editor_1', 'editor_2'], truncated: false });
    const notCategories = { kappa: null, note: expect.stringContaining('categories') };
    expect(data.fields).toMatchObject([
      // By chance (2·2 + 1·2 + 1·0) ÷ 16 = 3/8, so (1/2 − 3/8) ÷ (5/8).
      { pointer: '/mood', compared: 4, agreed: 2, agreement: 0.5, kappa: 0.2 },
      { pointer: '/score', compared: 4, agreement: 0.75, ...notCategories },
      { pointer: '/spans/*/tag', compared: 4, agreed: 1 },
      { pointer: '/language', agreement: 1, kappa: null, note: expect.stringContaining('same one value') },
      { pointer: '/text', agreement: 1, ...notCategories },
    ]);
  });

  it('links to the documents that disagree in each field, a page at a time', async () => {
    const agreement = await agreementFor('cy');
    expect(agreement.links('disagreements').map(({ name }) => name)).toEqual([
      '/mood',
      '/score',
      '/spans/*/tag',
    ]);
    const list = agreement.follow('disagreements', { name: '/mood', query: { limit: 1 } });
    expect(await namesIn(list)).toEqual(['text 1', 'text 3']);
  });

  it('compares any two roles', async () => {
    const between = (roles) => agreementFor('cy').follow('search', { variables: { roles } });
    expect((await between(['editor_1', 'reviewer'])).data).toMatchObject({ documents: 0, fields: [] });
    expect((await between('editor_2,editor_1')).data.fields[0].kappa).toBe(0.2);
    expect((await problemOf(between(['editor_1']))).status).toBe(400);
  });

  it('counts only the documents that the user is assigned to', async () => {
    const guest = await team.addUser('guest', [work.schema.follow('documents').find('text 1'), 'editor_1']);
    const agreement = await guest.follow('schemas').find(work.schema.data.name).follow('agreement');
    expect(agreement.data.documents).toBe(1);
    expect(await namesIn(agreement.follow('disagreements', { name: '/mood' }))).toEqual(['text 1']);
  });
});
