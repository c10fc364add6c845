import { beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { Rater } from '../../../server/model/agreement/rater.ts';
import { RunningCount } from '../../../server/model/agreement/running-count.ts';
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
      {
        pointer: '/mood',
        compared: 4,
        agreed: 2,
        agreement: 0.5,
        kappa: 0.2,
        alpha: expect.closeTo(1 - (7 * 2) / 19, 12),
      },
      { pointer: '/score', compared: 4, agreement: 0.75, ...notCategories },
      { pointer: '/spans/*/tag', compared: 4, agreed: 3, f1: 6 / 7 },
      { pointer: '/language', agreement: 1, kappa: null, note: expect.stringContaining('same one value') },
      { pointer: '/text', agreement: 1, ...notCategories },
    ]);
  });

  it('gives a confusion table, F1 for lists, and a figure for each person', async () => {
    const { data } = await agreementFor('cy');
    expect(data.fields[0].confusion).toEqual([
      { first: 'good', second: 'good', count: 1 },
      { first: 'good', second: 'bad', count: 1 },
      { first: 'bad', second: 'bad', count: 1 },
      { first: 'mixed', second: 'good', count: 1 },
    ]);
    expect(data.lists).toEqual([{ pointer: '/spans', f1: 6 / 7 }]);
    const counts = { documents: 4, compared: 20, agreed: 16, agreement: 0.8 };
    expect(data.people).toEqual([
      { user: 'ada', ...counts },
      { user: 'bo', ...counts },
    ]);
  });

  it('refuses a level that it does not know', async () => {
    const problem = await problemOf(agreementFor('cy').follow('search', { variables: { level: 'ratio' } }));
    expect(problem.message).toContain('nominal, ordinal, interval');
  });

  it('leaves out a final that was saved after blind work had ended', async () => {
    const { ada, bo, cy, line, schemaFor } = await team.begin({}, { blind: true });
    const figures = async () => (await schemaFor('cy').follow('agreement')).data;
    await ada.submit({ content: { mood: 'good' }, final: true });
    await bo.submit({ content: { mood: 'bad' }, final: true });
    await cy.submit({ content: {} });
    await line('cy').submit({ content: { mood: 'good' }, final: true });
    expect(await figures()).toMatchObject({ documents: 1, excluded: 0 });

    await line('cy').submit({ message: 'Too early' }, { form: 'reopen' });
    await line('cy', 'editor_2').submit({ message: 'Look again' }, { form: 'reopen' });
    await line('bo').submit({ content: { mood: 'fine' }, final: true });
    await line('cy').submit({ content: { mood: 'good' }, final: true });
    expect(await figures()).toMatchObject({ documents: 0, rated: 0, excluded: 1, fields: [] });
  });

  it('counts a migrated final as the work of the editor who made it', async () => {
    const { schema, ada, bo, cy, schemaFor } = await team.begin({}, { blind: true });
    for (const line of [ada, bo, cy]) await line.submit({ content: { mood: 'good' }, final: true });
    const migration = [{ op: 'move', from: '/mood', path: '/tone' }];
    await schema.submit({ content: { required: ['tone'] }, migration, migrateFinals: true });
    expect((await schemaFor('cy').follow('agreement')).data).toMatchObject({
      excluded: 0,
      fields: [{ pointer: '/tone', agreed: 1 }],
      people: [{ user: 'ada' }, { user: 'bo' }],
    });
  });

  it('compares again only the documents that changed, and is never stale', async () => {
    const { schema, line, schemaFor } = await team.begin({});
    const finish = (person, name, mood) =>
      line(person, undefined, name).submit({ content: { mood }, final: true });
    const documents = {};
    for (const name of 'abcd') {
      documents[name] = await addDocument(schema, name, {});
      await finish('ada', name, 'good');
      await finish('bo', name, name === 'a' ? 'bad' : 'good');
    }
    const rate = vi.spyOn(Rater.prototype, 'rate');
    onTestFinished(() => rate.mockRestore());
    async function figures(person = 'cy') {
      rate.mockClear();
      const { documents: count, fields } = (await schemaFor(person).follow('agreement')).data;
      return { count, agreed: fields[0]?.agreed, comparisons: rate.mock.calls.length };
    }
    expect(await figures()).toEqual({ count: 4, agreed: 3, comparisons: 4 });
    expect(await figures()).toEqual({ count: 4, agreed: 3, comparisons: 0 });

    await line('bo', undefined, 'a').submit({ message: 'On second thoughts' }, { form: 'reopen' });
    await finish('bo', 'a', 'good');
    expect(await figures()).toEqual({ count: 4, agreed: 4, comparisons: 2 });
    await (await documents.b.refresh()).delete();
    expect(await figures()).toEqual({ count: 3, agreed: 3, comparisons: 1 });
    await (await documents.c.refresh()).submit({}, { form: 'purge' });
    expect(await figures()).toMatchObject({ count: 2, agreed: 2 });

    expect(await figures('ada')).toMatchObject({ count: 2, agreed: 2 });
    const fieldRules = [{ role: 'editor_1', pointer: '/mood', access: 'hidden' }];
    await (await schema.refresh()).submit({ fieldRules }, { form: 'settings' });
    expect((await schemaFor('cy').follow('agreement')).text).toContain('good');
    expect((await schemaFor('ada').follow('agreement')).text).not.toContain('good');
  });

  it('goes on with a count that its request gave up, and takes in what changed meanwhile', async () => {
    const { schema, line } = await team.begin({}, { rules });
    const finish = async (name) => {
      for (const person of ['ada', 'bo'])
        await line(person, undefined, name).submit({ content: { mood: 'good' }, final: true });
    };
    await finish('foo');
    // More than one batch of documents.
    const records = Array.from({ length: 110 }, (_, at) => JSON.stringify({ name: `no ${at}`, content: {} }));
    await schema.follow('documents').submit({ text: records.join('\n') }, { form: 'import' });
    await finish('no 109');

    const { figures } = RunningCount.prototype;
    const rate = vi.spyOn(Rater.prototype, 'rate');
    onTestFinished(() => vi.restoreAllMocks());
    vi.spyOn(RunningCount.prototype, 'figures').mockImplementationOnce(function (session, level) {
      const afterFirstRating = {
        get aborted() {
          return rate.mock.calls.length > 0;
        },
      };
      return figures.call(this, session, level, afterFirstRating);
    });
    expect((await schema.follow('agreement')).data.rated).toBe(1);
    await finish('no 0');
    expect((await schema.follow('agreement')).data.rated).toBe(3);
    expect(rate).toHaveBeenCalledTimes(3);
  });

  it('compares large finals on another thread', async () => {
    const tags = { uniqueItems: true };
    const { ada, bo, schemaFor } = await team.begin({}, { rules: { properties: { tags } } });
    const text = 'long '.repeat(20_000);
    await ada.submit({ content: { tags: ['a', 'b'], text }, final: true });
    await bo.submit({ content: { tags: ['b', 'a'], text }, final: true });
    expect((await schemaFor('cy').follow('agreement')).data.fields).toMatchObject([
      { agreed: 1 },
      { agreed: 1 },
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
