import { setTimeout } from 'node:timers/promises';
import { describe, expect, it, vi } from 'vitest';
import { Client } from '../../../client/core/index.ts';
import { storeKinds } from '../../support/stores.ts';
import { addDocument, documentOf, lineOf, namesIn, problemOf, startWorld } from '../../support/world.ts';

const pool = ['editor_1', 'editor_2'];
const work = (person) => person.follow('work');
const claim = (person, fields = {}) => work(person).submit(fields, { form: 'claim' });
const placeOf = ({ data }) => `${data.document}/${data.role}`;
const finish = (line, label = 'a') => line.submit({ content: { label }, final: true });

describe.each(storeKinds)('the queue on %s', (kind) => {
  async function start(documents, settings) {
    const world = await startWorld({ kind });
    const schema = await world.addSchema(
      'schema_a',
      { properties: { label: { enum: ['a', 'b'] } } },
      settings,
    );
    for (let index = 0; index < documents; index++) await addDocument(schema, `d${index}`, {});
    const join = (name, ...roles) => world.addUser(name, ...roles.map((role) => [schema, role]));
    return { ...world, schema, join };
  }

  it('never gives one line to two of twenty people on two servers, and keeps claims over a restart', async () => {
    const { join, store, close } = await start(19);
    const other = await startWorld({ store });
    const people = await Promise.all(Array.from({ length: 20 }, (_, index) => join(`p${index}`, 'editor_1')));
    const onOther = ({ token }) => new Client(other.url, { token });
    const replies = await Promise.all(
      people.map((person, index) => claim(index % 2 ? person : onOther(person))),
    );
    const claimed = replies.filter(({ status }) => status === 200);
    expect(new Set(claimed.map(placeOf)).size).toBe(19);
    expect(replies.filter(({ status }) => status === 204)).toHaveLength(1);

    await close();
    const again = await Promise.all(people.map((person) => claim(onOther(person))));
    expect(again.map(({ data }) => data?.id)).toEqual(replies.map(({ data }) => data?.id));
  });

  it('lets a claim be handed back, skipped or lapse, and needs none for a save', async () => {
    const { join } = await start(3);
    const [ada, bo] = [await join('ada', 'editor_1'), await join('bo', 'editor_1')];
    const first = await claim(ada);
    expect(first.data).toMatchObject({ document: 'd0', claim: { user: 'ada', own: true }, sentBack: false });
    expect((await claim(ada, { except: [first.data.id] })).data.document).toBe('d1');

    await first.submit({}, { form: 'release' });
    const taken = await claim(bo);
    expect(taken.data.document).toBe('d0');
    await taken.submit({}, { form: 'skip' });
    expect((await claim(bo)).data.document).toBe('d2');

    const saved = await finish(lineOf(bo, 'editor_1', 'd1'));
    expect((await saved.follow('work')).data.count).toBe(2);
    await finish(await claim(ada));
    expect((await claim(ada)).status).toBe(204);
    await claim(bo, { lifetime: 1 });
    await setTimeout(1050);
    expect((await claim(ada)).data.document).toBe('d2');
  });

  it('with separate duties gives each document two editors, and nobody their own work to review', async () => {
    const { join, schema } = await start(2, { separateDuties: true, blind: true });
    const [ada, bo] = [await join('ada', ...pool, 'reviewer'), await join('bo', ...pool)];
    const cy = await join('cy', 'reviewer');
    const first = await claim(ada);
    await finish(first);
    const other = pool.find((role) => role !== first.data.role);
    expect(await namesIn(first.follow('document').follow('lines'))).toEqual([first.data.role]);
    expect(await namesIn(lineOf(bo, other, 'd0').follow('document').follow('lines'))).toEqual([other]);
    expect((await work(ada)).data.count).toBe(1);
    await finish(await claim(ada));
    expect((await claim(ada)).status).toBe(204);
    for (const name of ['d0', 'd1']) expect((await finish(await claim(bo))).data.document).toBe(name);

    const accept = (person) => person.follow('schemas').find('schema_a').submit({}, { form: 'accept' });
    expect((await work(ada)).data.count).toBe(0);
    expect((await accept(ada)).data).toMatchObject({ accepted: 0, left: 2 });
    expect((await accept(cy)).data).toMatchObject({ accepted: 2, left: 0 });
    expect((await schema.follow('progress')).data.people).toEqual(
      ['ada', 'bo', 'cy'].map((user) => ({ user, finished: 2, inProgress: 0 })),
    );
    expect((await bo.follow('schemas').find('schema_a').follow('progress')).data.people).toHaveLength(1);
  });

  it('with separate duties lists and counts a document once, by the line that a claim would give', async () => {
    const { join, admin } = await start(5, { separateDuties: true });
    const [ada, bo] = [await join('ada', ...pool, 'reviewer'), await join('bo', ...pool)];
    async function listed(list) {
      const page = await list;
      const places = page.embedded('item').map(placeOf);
      expect(page.data.count).toBe(places.length);
      return places;
    }
    const documentsIn = async (list) => (await listed(list)).map((place) => place.split('/')[0]);
    const all = ['d0', 'd1', 'd2', 'd3', 'd4'];
    expect(await documentsIn(work(ada))).toEqual(all);
    for (const role of pool)
      expect(await listed(ada.follow('work', { query: { role } }))).toEqual(
        all.map((name) => `${name}/${role}`),
      );

    const taken = placeOf(await claim(bo));
    const [offered] = await listed(work(ada));
    expect(offered).not.toBe(taken);
    expect(placeOf(await claim(ada))).toBe(offered);

    await lineOf(bo, 'editor_1', 'd1').submit({ content: { label: 'a' } });
    await finish(lineOf(ada, 'editor_2', 'd2'));
    await lineOf(admin, 'editor_1', 'd3').submit({}, { form: 'delete' });
    await lineOf(admin, 'editor_2', 'd4').submit({}, { form: 'delete' });
    expect(await documentsIn(work(ada))).toEqual(['d0', 'd1', 'd3', 'd4']);
    expect(await documentsIn(work(bo))).toEqual(all);
    expect(await documentsIn(admin.follow('users').find('bo').follow('work'))).toEqual(all);

    const cy = await join('cy', 'editor_1');
    for (const name of ['d0', 'd3']) {
      const document = lineOf(admin, 'editor_2', name).follow('document');
      await document.follow('assignments').submit({ user: 'cy', role: 'editor_2' });
    }
    await vi.waitFor(async () => expect(await documentsIn(work(cy))).toEqual(all), 20_000);
  });

  it('with separate duties takes a line that was only migrated for untouched, also in blind work', async () => {
    const { join, schema } = await start(2, { separateDuties: true, blind: true });
    const [ada, bo] = [await join('ada', ...pool), await join('bo', ...pool)];
    await lineOf(bo, 'editor_1', 'd1').submit({ content: { label: 'a' } });
    const migration = [{ op: 'add', path: '/source', value: 'made up' }];
    await schema.submit({ content: { required: ['source'] }, migration, confirm: true });
    const listed = (await work(ada)).embedded('item');
    expect(listed.map(({ data }) => `${data.document}/${data.number}`)).toEqual(['d0/1', 'd1/1']);
    expect((await problemOf(documentOf(ada, 'd1').follow('lines').find('editor_1'))).status).toBe(404);

    const first = await claim(ada);
    await first.submit({}, { form: 'release' });
    const other = pool.find((role) => role !== first.data.role);
    expect((await lineOf(ada, other, 'd0').submit({ final: true })).status).toBe(201);
  });

  it('with separate duties lets only one of two saves at once through, also for an administrator', async () => {
    const { admin } = await start(1, { separateDuties: true });
    const lines = await Promise.all(pool.map((role) => lineOf(admin, role, 'd0')));
    const outcomes = await Promise.allSettled(lines.map((line) => finish(line)));
    expect(outcomes.map(({ value, reason }) => (value ?? reason).status).sort()).toEqual([201, 403]);
  });

  it('tells an editor why a line came back, and the decider how many conflicts wait', async () => {
    const { join } = await start(1);
    const [ada, bo, cy] = [
      await join('ada', 'editor_1'),
      await join('bo', 'editor_2'),
      await join('cy', 'reviewer'),
    ];
    await finish(await claim(ada), 'a');
    await finish(await claim(bo), 'b');
    const itemsOf = async (person) => JSON.parse((await work(person)).text)._embedded.item;
    expect(await itemsOf(cy)).toMatchObject([{ document: 'd0', conflicts: 1 }]);

    await lineOf(cy, 'editor_1', 'd0').submit({ message: 'Look again' }, { form: 'reopen' });
    await lineOf(ada, 'editor_1', 'd0').submit({ content: { label: 'b' } });
    expect(await itemsOf(ada)).toMatchObject([{ sentBack: true, sentBackBy: 'cy', reason: 'Look again' }]);
  });

  it('tells who sent back a final that a migration took along, and takes no editor for their own sender', async () => {
    const { join, admin, schema } = await start(2);
    const ada = await join('ada', 'editor_1');
    for (const name of ['d0', 'd1']) await finish(lineOf(ada, 'editor_1', name));
    const migration = [{ op: 'add', path: '/source', value: 'made up' }];
    await schema.submit({ content: { required: ['source'] }, migration, migrateFinals: true, confirm: true });
    await lineOf(admin, 'editor_1', 'd0').submit({ message: 'Look again' }, { form: 'reopen' });
    await lineOf(ada, 'editor_1', 'd1').submit({}, { form: 'reopen' });
    expect((await work(ada)).embedded('item').map(({ data }) => data)).toMatchObject([
      { sentBack: true, sentBackBy: 'admin', reason: 'Look again' },
      { sentBack: false },
    ]);
  });

  it('accepts what has no conflict, by filter, as a dry run or as a job', async () => {
    const { join, admin } = await start(4);
    const [ada, cy] = [await join('ada', 'editor_1'), await join('cy', 'reviewer')];
    for (const [index, label] of ['a', 'a', 'a', 'b'].entries()) {
      await finish(lineOf(ada, 'editor_1', `d${index}`));
      await finish(lineOf(admin, 'editor_2', `d${index}`), label);
    }
    const schema = await cy.follow('schemas').find('schema_a');
    const accept = (fields, options) => schema.submit(fields, { form: 'accept', ...options });
    expect((await accept({ dryRun: true })).data).toMatchObject({ accepted: 3, left: 1 });
    expect((await accept({ status: 'final' })).data).toMatchObject({ accepted: 0, left: 0 });
    expect((await problemOf(accept({ status: 'ready' }))).status).toBe(422);
    const labelledB = { role: 'editor_2', where: '/label eq "b"' };
    expect((await accept(labelledB)).data).toMatchObject({ accepted: 0, left: 1 });
    expect((await accept({ document: 'd1' })).data).toMatchObject({ accepted: 1, left: 0 });

    const job = await accept({}, { headers: { Prefer: 'respond-async' } });
    expect(job.status).toBe(202);
    await vi.waitFor(async () => expect((await job.refresh()).data.status).toBe('done'), 20_000);
    expect((await job.refresh()).data).toMatchObject({ done: 3, total: 3, result: { accepted: 2, left: 1 } });
    expect((await problemOf(ada.open(job.url))).status).toBe(404);
    const final = await lineOf(cy, 'reviewer', 'd0').follow('final');
    expect(final.data).toMatchObject({ author: 'cy', content: { label: 'a' }, unmerged: [] });
    expect(final.data.merged).toHaveLength(2);
  });
});
