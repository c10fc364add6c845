import pLimit from 'p-limit';
import { beforeAll, describe, expect, it } from 'vitest';
import { optionalPart } from '../../support/optional-parts.ts';
import { importLabels, prefilled, startTeam } from '../../support/review.ts';
import { storeKinds } from '../../support/stores.ts';
import { problemOf, startWorld } from '../../support/world.ts';

const shared = optionalPart('shared');

const rolesOf = ({ sides }) => sides.map(({ role }) => role);
const pointersOf = (entries) => entries.map(({ pointer }) => pointer);
const reject = (...pointers) => ({
  resolutions: Object.fromEntries(pointers.map((pointer) => [pointer, { choice: 'base' }])),
});

describe.each(storeKinds)('the two kinds of review on %s', (kind) => {
  let team;
  beforeAll(async () => {
    team = await startTeam({ kind });
  });

  /** Ada and Bo each save once. Gives the reviewer's merge too. */
  async function edited(initial, first, second, settings) {
    const work = await team.begin(initial, settings);
    await work.line('admin', 'editor_1').submit({ content: first });
    await work.line('admin', 'editor_2').submit({ content: second });
    return { ...work, merge: await work.cy.follow('merge') };
  }

  describe('adjudication', () => {
    const review = 'adjudicate';

    it('asks about a value that one editor kept, where combining takes the change', async () => {
      const versions = [
        { x: 1, y: 1 },
        { x: 2, y: 2 },
        { x: 1, y: 2 },
      ];
      const combined = (await edited(...versions)).merge.data;
      expect(combined).toMatchObject({ conflicts: [], content: { x: 2, y: 2 } });

      const { merge, cy } = await edited(...versions, { review });
      expect(merge.data.conflicts).toMatchObject([{ pointer: '/x', groups: [{ value: 2 }, { value: 1 }] }]);
      expect(pointersOf(merge.data.changes)).toEqual(['/y']);
      await merge.submit({ 'conflict:/x': 'editor_2' });
      expect((await cy.follow('merge')).data).toMatchObject({ conflicts: [], content: { x: 1, y: 2 } });
    });

    it('gives no say to a line with no save, though it is asked for or was migrated', async () => {
      const { ada, cy, schema } = await team.begin({ x: 1 }, { review });
      await ada.submit({ content: { x: 2 } });
      const named = await cy.follow('merge', { variables: { from: ['editor_1', 'editor_2'] } });
      expect(named.data).toMatchObject({ conflicts: [], content: { x: 2 } });

      const migration = [{ op: 'move', from: '/x', path: '/y' }];
      await (await schema.refresh()).submit({ text: '{"type":"object"}', migration });
      const { conflicts, content } = (await cy.follow('merge')).data;
      expect({ conflicts, content }).toEqual({ conflicts: [], content: { y: 2 } });
    });

    it.each(['ada', 'cy'])('still combines a stale save in the line of %s', async (person) => {
      const line = (await team.begin({ x: 1, y: 1 }, { review }))[person];
      const opened = await line;
      await line.submit({ content: { x: 2, y: 1 } });
      const stale = await problemOf(opened.submit({ content: { x: 1, y: 2 } }));
      expect((await stale.submit({}, { form: 'merge' })).data.content).toEqual({ x: 2, y: 2 });
    });
  });

  describe('the changes that a merge takes', () => {
    const versions = [
      { x: 1, y: 1, list: [{ id: 1 }, { id: 2 }] },
      { x: 2, y: 2, list: [{ id: 1 }, { id: 2 }] },
      { x: 1, y: 2, list: [{ id: 2 }] },
    ];

    it('are listed with who made each', async () => {
      const { changes } = (await edited(...versions)).merge.data;
      expect(changes).toMatchObject([
        { op: 'replace', pointer: '/x', base: 1, value: 2, sides: [{ role: 'editor_1', author: 'admin' }] },
        { op: 'replace', pointer: '/y', sides: [{ role: 'editor_1' }, { role: 'editor_2' }] },
        { op: 'remove', pointer: '/list/-0', base: { id: 1 }, sides: [{ role: 'editor_2' }] },
      ]);
    });

    it('can be rejected although the form comes with the result, also by way of a preview', async () => {
      const { merge, cy } = await edited(...versions);
      const expected = { x: 1, y: 2, list: [{ id: 1 }, { id: 2 }] };
      expect(prefilled(merge, 'text')).toBeDefined();
      const preview = await merge.submit(reject('/x', '/list/-0'), { form: 'preview' });
      expect(preview.data.content).toEqual(expected);
      expect((await preview.submit()).data.content).toEqual(expected);
      expect((await cy.follow('merge')).data.content).toEqual(expected);
    });

    it('cannot be rejected beside a whole result, which would override that', async () => {
      const { merge } = await edited(...versions);
      const refusal = await problemOf(merge.submit({ ...reject('/x'), text: '{"x": 2}' }));
      expect(refusal).toMatchObject({ status: 422, errors: [{ pointer: '/x' }] });
    });

    it('follow the schema, and the schemas that it refers to', async () => {
      const $id = 'https://example.com/one-hot';
      await team.addSchema('one-hot', { $id, type: 'array', minItems: 3, maxItems: 3 });
      const rules = { properties: { pick: { $ref: $id } } };
      const { merge } = await edited(
        { pick: [1, 0, 0] },
        { pick: [0, 1, 0] },
        { pick: [0, 0, 1] },
        { rules },
      );
      expect(pointersOf(merge.data.conflicts)).toEqual(['/pick']);
    });

    it('never show a hidden value, nor that one changed', async () => {
      const fieldRules = ['/cost', '/items/*/cost'].map((pointer) => ({
        role: 'reviewer',
        pointer,
        access: 'hidden',
      }));
      const initial = {
        cost: 'secret 1',
        items: [
          { id: 1, cost: 'secret 2' },
          { id: 2, cost: 'secret 3' },
        ],
      };
      const changed = {
        cost: 'secret 4',
        items: [
          { id: 2, cost: 'secret 5' },
          { id: 3, cost: 'secret 6' },
        ],
      };
      const { merge, line } = await edited(initial, changed, changed, { fieldRules });
      expect(merge.text).not.toMatch(/secret|cost/);
      expect(pointersOf(merge.data.changes).sort()).toEqual(['/items/-0', '/items/1']);
      expect((await problemOf(merge.submit(reject('/cost')))).detail).toContain('no conflict');

      await merge.submit(reject('/items/-0', '/items/1'));
      expect((await line('admin', 'reviewer')).data.content).toEqual({
        cost: 'secret 4',
        items: [initial.items[0], changed.items[0]],
      });
    });

    it('can be rejected in a read-only place only by choosing a side', async () => {
      const fieldRules = [{ role: 'reviewer', pointer: '/prices', access: 'read-only' }];
      const [initial, first, second] = [
        { a: 1, b: 1 },
        { a: 2, b: 2, c: 2 },
        { a: 2, b: 1, c: 2 },
      ].map((prices) => ({ prices }));
      const { merge } = await edited(initial, first, second, { fieldRules });
      for (const input of [
        reject('/prices/a'),
        reject('/prices/c'),
        { resolutions: { '/prices/b': { value: 9 } } },
      ])
        expect((await problemOf(merge.submit(input))).status).toBe(403);
      expect((await merge.submit(reject('/prices/b'))).data.content).toEqual(second);
    });
  });

  it('saves a merge with its errors, but not as the final, where only finals must be valid', async () => {
    const settings = { rules: { required: ['label'] }, validation: 'finals' };
    const { merge } = await edited({}, { a: 1 }, { b: 1 }, settings);
    expect((await problemOf(merge.submit({ final: true }))).status).toBe(422);
    expect((await merge.submit()).data).toMatchObject({ valid: false, errors: merge.data.errors });
  });
});

// This is about the merge's verdicts on real labels, which no store affects.
it.runIf(shared)(
  'adjudication takes 200 labelled items from import to finals, and shows all 110 disputes',
  async () => {
    const { schema, items } = await importLabels(await startWorld(), shared);
    const normal = (value) => JSON.stringify(Array.isArray(value) ? value.toSorted() : value);

    async function decide({ labels, lines }) {
      const merge = await lines.reviewer.follow('merge');
      const { conflicts } = merge.data;
      const disputed = ['severity', 'types'].filter(
        (field) => new Set(Object.values(labels).map((label) => normal(label[field]))).size > 1,
      );
      expect([...new Set(pointersOf(conflicts).map((pointer) => pointer.split('/')[1]))]).toEqual(disputed);
      for (const { groups } of conflicts) {
        expect(groups.flatMap(rolesOf).sort()).toEqual(Object.keys(labels).sort());
        expect(groups.map(({ count }) => count)).toEqual(
          groups.map(({ sides }) => sides.length).sort((a, b) => b - a),
        );
        expect(new Set(groups.map(({ value }) => normal(value))).size).toBe(groups.length);
      }

      // Siding with one annotator throughout must give exactly their labels.
      const [choice, label] = Object.entries(labels)[0];
      const resolutions = Object.fromEntries(conflicts.map(({ pointer }) => [pointer, { choice }]));
      const { content, unmerged } = (await merge.submit({ resolutions, final: true })).data;
      expect([content.severity, normal(content.types), unmerged]).toEqual([
        label.severity,
        normal(label.types),
        [],
      ]);
      return conflicts.length > 0;
    }

    const limit = pLimit(10);
    const shown = await Promise.all(items.map((item) => limit(decide, item)));
    expect(shown.filter(Boolean)).toHaveLength(110);
    await expect.poll(async () => (await schema.refresh()).data.counts.final, { timeout: 20_000 }).toBe(200);
  },
);
