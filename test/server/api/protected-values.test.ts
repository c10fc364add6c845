import fc from 'fast-check';
import { beforeAll, describe, expect, it } from 'vitest';
import { startTeam } from '../../support/review.ts';
import { storeKinds } from '../../support/stores.ts';
import { problemOf } from '../../support/world.ts';

const rule = (pointer, access) => ({ role: 'editor_1', pointer, access });
const fieldRules = [rule('/cost', 'hidden'), rule('/price', 'read-only'), rule('/parts/*/cost', 'hidden')];
const parts = (a, b) => [
  { id: 'a', cost: a },
  { id: 'b', cost: b },
];
const start = { title: '', cost: 5, price: 10, parts: parts(1, 2) };
const shown = { title: '', price: 10, parts: [{ id: 'a' }, { id: 'b' }] };
const protectedIn = ({ cost, price, parts }) => ({
  cost,
  price,
  parts: Object.fromEntries(parts.map((part) => [part.id, part.cost])),
});

describe.each(storeKinds)('protected values on %s', (kind) => {
  let team;
  beforeAll(async () => {
    team = await startTeam({ kind });
  });
  const begin = (settings) => team.begin(start, { fieldRules, ...settings });
  const save = async (line, fields) => (await line).submit(fields);
  const stored = async (line) => (await line('admin', 'editor_1')).data.content;
  const mergeOf = async (cy) => (await cy.follow('merge')).data;

  it("are taken from another line's revision when a save names it as merged", async () => {
    const { ada, bo, cy, line } = await begin();
    const theirs = await save(bo, { content: { ...start, cost: 9, price: 20, parts: parts(3, 2) } });
    const mine = { ...shown, title: 'Mine', parts: shown.parts.toReversed() };
    await save(ada, { content: mine, merged: [theirs.data.id] });

    const expected = { title: 'Mine', cost: 9, price: 20, parts: parts(3, 2).toReversed() };
    expect(await stored(line)).toEqual(expected);
    expect(await mergeOf(cy)).toMatchObject({ conflicts: [], content: expected });
  });

  it("keep an administrator's correction when a save has an older parent", async () => {
    const { ada, line, document } = await begin();
    const corrected = { ...start, cost: 7, price: 11, parts: parts(1, 4) };
    await save(line('admin', 'editor_1'), { content: corrected });
    const parent = (await document.follow('initial')).data.id;

    await save(ada, { content: { ...shown, title: 'Old price' }, parent });
    expect(await stored(line)).toEqual({ ...corrected, title: 'Old price' });
    await save(ada, { content: { ...shown, price: 11 }, parent });
    expect(await stored(line)).toEqual(corrected);
    expect((await problemOf(save(ada, { content: { ...shown, price: 12 }, parent }))).status).toBe(403);
  });

  it("are flagged in a merge's preview where a decision may carry them", async () => {
    const { ada, bo, cy } = await begin({
      fieldRules: [{ ...rule('/parts/*/cost', 'hidden'), role: 'reviewer' }],
    });
    await save(ada, { content: { ...start, parts: start.parts.slice(0, 1) } });
    await save(bo, { content: { ...start, title: 'New' } });
    const merge = await cy.follow('merge');
    const rejecting = async (pointer) =>
      (await merge.submit({ resolutions: { [pointer]: { choice: 'base' } } }, { form: 'preview' })).data;
    expect((await rejecting('/parts/-1')).decidesProtected).toBe(true);
    expect((await rejecting('/title')).decidesProtected).toBeUndefined();
  });

  it('stay in dispute for the reviewer when a save claims to have merged them', async () => {
    const { ada, bo, cy, line } = await begin();
    await save(line('admin', 'editor_1'), { content: { ...start, cost: 7 } });
    const theirs = await save(bo, { content: { ...start, cost: 9 } });
    const saved = await save(ada, { content: shown, merged: [theirs.data.id] });
    expect(saved.data.merged).toEqual([]);
    expect((await mergeOf(cy)).conflicts.map(({ pointer }) => pointer)).toEqual(['/cost']);
  });

  it('come out of a later merge the same, whatever parents a restricted editor names', async () => {
    const value = fc.integer({ min: 20, max: 23 });
    const step = fc.oneof(
      fc.record({ by: fc.constantFrom('admin', 'bo'), field: fc.constantFrom('cost', 'price', 0, 1), value }),
      fc.record({
        by: fc.constant('ada'),
        parent: fc.nat(),
        merged: fc.array(fc.nat(), { maxLength: 2 }),
        swap: fc.boolean(),
      }),
    );
    /** Plays the steps, and returns what the reviewer is then shown. */
    async function play(steps) {
      const { ada, bo, cy, line, document } = await begin();
      const revisions = [(await document.follow('initial')).data.id];
      for (const [index, { by, field, value, parent, merged, swap }] of steps.entries()) {
        const pick = (number) => revisions[number % revisions.length];
        let saved;
        if (by === 'ada') {
          const { content } = (await ada.follow('document').follow('revisions').find(pick(parent))).data;
          const edited = {
            ...content,
            title: `Step ${index}`,
            parts: swap ? content.parts.toReversed() : content.parts,
          };
          saved = await save(ada, { content: edited, parent: pick(parent), merged: merged.map(pick) });
        } else {
          const target = await (by === 'bo' ? bo : line('admin', 'editor_1'));
          const content = structuredClone(target.data.content);
          if (typeof field === 'string') content[field] = value + 10 * index;
          else content.parts.find(({ id }) => id === 'ab'[field]).cost = value + 10 * index;
          saved = await target.submit({ content });
        }
        revisions.push(saved.data.id);
      }
      const { content, conflicts } = await mergeOf(cy);
      return { values: protectedIn(content), conflicts: conflicts.length };
    }

    const property = fc.asyncProperty(fc.array(step, { minLength: 4, maxLength: 7 }), async (steps) => {
      // The administrator corrects other values than Bo, so the right result has no conflict.
      const apart = steps.filter(
        ({ by, field }) => by === 'ada' || (by === 'admin') === (field === 'cost' || field === 0),
      );
      const expected = structuredClone(protectedIn(start));
      for (const [index, { by, field, value }] of apart.entries()) {
        if (by === 'ada') continue;
        if (typeof field === 'string') expected[field] = value + 10 * index;
        else expected.parts['ab'[field]] = value + 10 * index;
      }
      expect(await play(apart)).toEqual({ values: expected, conflicts: 0 });
    });
    await fc.assert(property, { seed: 15, numRuns: kind === 'sqlite' ? 16 : 3 });
  });

  it('get a rule for the place that a migration moves or copies them to', async () => {
    const { schema, ada } = await begin();
    const migration = [
      { op: 'move', from: '/cost', path: '/expense' },
      { op: 'copy', from: '/parts', path: '/old' },
      { op: 'copy', from: '/expense', path: '/again' },
    ];
    const change = { content: { type: 'object' }, migration };
    const added = ['/expense', '/old/*/cost', '/again'].map((pointer) => rule(pointer, 'hidden'));
    const preview = await schema.submit(change, { form: 'preview' });
    expect(preview.data.addedRules).toEqual(added);
    expect(preview.data.notes[0]).toContain('/expense');

    await schema.submit(change);
    expect((await schema.refresh()).data.fieldRules).toEqual([...fieldRules, ...added]);
    expect((await ada).data.content).toEqual({ ...shown, old: shown.parts });
  });

  it('warn of a rule whose pointer the schema does not describe', async () => {
    const rules = {
      properties: { cost: true, price: {}, parts: { items: { $ref: '#/$defs/part' } } },
      $defs: { part: { properties: { cost: {} } } },
    };
    const { schema } = await begin({ rules });
    expect(schema.data.notes).toBeUndefined();
    const changed = await schema.put({ fieldRules: [rule('/parts/*/cots', 'hidden')] });
    expect(changed.data.notes).toEqual([expect.stringContaining('/parts/*/cots')]);
  });
});
