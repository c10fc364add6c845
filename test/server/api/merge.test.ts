import { beforeAll, describe, expect, it } from 'vitest';
import { prefilled, startTeam, valuesIn } from '../../support/review.ts';
import { storeKinds } from '../../support/stores.ts';
import { problemOf, request } from '../../support/world.ts';

describe.each(storeKinds)('merging on %s', (kind) => {
  let team;
  beforeAll(async () => {
    team = await startTeam({ kind, layout: kind === 'sqlite' ? 'nested' : 'opaque' });
  });

  async function disagree() {
    const work = await team.begin({ x: 1, y: 1, z: 1 });
    const first = await work.ada.submit({ content: { x: 2, y: 2, z: 1 } });
    const second = await work.bo.submit({ content: { x: 3, y: 1 } });
    return { ...work, first, second, merge: await work.cy.follow('merge') };
  }

  it('combines edits to different places, keeps their digits and records what it merged', async () => {
    const { ada, bo, cy } = await team.begin({ items: [{ id: 1, a: 0, b: 0 }, { id: 2 }] });
    const first = await ada.submit({ text: '{"items":[{"id":2},{"id":1,"a":1.10,"b":0}]}' });
    const second = await bo.submit({ text: '{"items":[{"id":1,"a":0,"b":9007199254740993},{"id":2}]}' });
    const merge = await cy.follow('merge');
    const expected = '{"items":[{"id":2},{"id":1,"a":1.10,"b":9007199254740993}]}';
    expect(merge.source('/content')).toBe(expected);
    expect(merge.data).toMatchObject({ conflicts: [], errors: [] });
    expect(merge.links('merged').map(({ href }) => href)).toEqual([first.url, second.url]);

    const saved = await merge.submit({ message: 'Both', final: true });
    expect(saved.source('/content')).toBe(expected);
    const parent = (await merge.follow('base')).data.id;
    expect(saved.data).toMatchObject({
      name: 'final',
      message: 'Both',
      parent,
      merged: [first.data.id, second.data.id],
    });
    expect((await cy.follow('merge')).form()).toBeUndefined();
  });

  it('gives the base and every side of a conflict, and refuses to save while it is open', async () => {
    const { merge, cy, first, second } = await disagree();
    expect(merge.data.content).toEqual({ x: 1, y: 2 });
    expect(merge.data.conflicts).toMatchObject([
      {
        pointer: '/x',
        base: 1,
        sides: [
          { value: 2, role: 'editor_1', author: 'ada', revision: first.data.id },
          { value: 3, role: 'editor_2', author: 'bo', revision: second.data.id },
        ],
      },
    ]);
    expect(prefilled(merge, 'text')).toBeUndefined();
    const refusal = await problemOf(merge.submit({ message: 'Mine' }));
    expect(refusal).toMatchObject({
      status: 422,
      errors: [{ pointer: '/x' }],
      data: { conflicts: [{ pointer: '/x' }] },
    });
    expect((await cy).data.number).toBe(0);
    expect((await refusal.submit({ 'conflict:/x': 'base' })).data).toMatchObject({
      message: 'Mine',
      content: { x: 1 },
    });
  });

  it.each([
    [{ 'conflict:/x': 'editor_2' }, 3],
    [{ 'conflict:/x': '"base"' }, 'base'],
    [{ 'conflict:/x': 'null' }, null],
    [{ resolutions: { '/x': { choice: 'editor_1' } } }, 2],
    [{ resolutions: { '/x': { value: 'editor_1' } } }, 'editor_1'],
    [{ content: { x: 8, y: 2 } }, 8],
  ])('previews and then saves the decision %j', async (decision, x) => {
    const { merge, cy } = await disagree();
    const preview = await merge.submit(decision, { form: 'preview' });
    expect(preview.data).toMatchObject({ content: { x, y: 2 }, conflicts: [] });
    expect((await cy).data.number).toBe(0);
    const saved = await preview.submit();
    expect(saved.data.content).toEqual({ x, y: 2 });
    expect(saved.data.merged).toHaveLength(2);
  });

  it('takes the fields as a page without scripts sends them', async () => {
    const { target, properties } = (await disagree()).merge.form();
    const body = new URLSearchParams(properties.map(({ name, value = '' }) => [name, value]));
    body.set('conflict:/x', ' 4.50 ');
    const reply = await request(team.people.cy, target, { method: 'POST', body });
    expect(await reply.text()).toContain('"content":{"x":4.50,"y":2}');
  });

  it('names what is wrong with a decision', async () => {
    const { merge, ada, line } = await disagree();
    expect((await problemOf(merge.submit({ 'conflict:/x': 'nobody' }))).detail).toContain(
      'editor_1, editor_2, base',
    );
    expect((await problemOf(merge.submit({ resolutions: { '/w': { value: 1 } } }))).detail).toContain(
      'no conflict at “/w”',
    );
    expect((await problemOf(merge.submit({ resolutions: { '/x': 3 } }))).errors[0].field).toBe('resolutions');
    expect(
      (await problemOf(merge.submit({ 'conflict:/x': 'base', head: null }, { ifMatch: false }))).status,
    ).toBe(428);
    expect((await problemOf(ada.follow('merge', { variables: { from: 'rev_9' } }))).status).toBe(404);
    expect((await line('ada', 'reviewer').follow('merge')).forms).toEqual([]);
    expect((await request(team.people.ada, merge.form().target, { method: 'POST', json: {} })).status).toBe(
      403,
    );
  });

  it('treats a deletion against an edit as a conflict, which the deleting side can win', async () => {
    const { ada, bo, cy } = await team.begin({ x: { a: 1 } });
    await ada.submit({ content: {} });
    await bo.submit({ content: { x: { a: 2 } } });
    const merge = await cy.follow('merge');
    expect(valuesIn(merge.data.conflicts[0])).toEqual({ editor_1: undefined, editor_2: { a: 2 } });
    expect((await merge.submit({ 'conflict:/x': 'editor_1' })).data.content).toEqual({});
  });

  it('saves the revisions that were shown, and never brings back what was settled', async () => {
    const { merge, ada, cy } = await disagree();
    await ada.submit({ content: { x: 2, y: 5, z: 1 } });
    expect((await merge.submit({ 'conflict:/x': 'editor_2' })).data.content).toEqual({ x: 3, y: 2 });
    expect((await cy.follow('merge')).data).toMatchObject({ content: { x: 3, y: 5 }, conflicts: [] });
  });

  it("counts the decider's own edits as a side, and lets `from` pick the others", async () => {
    const { cy, ada, first, second } = await disagree();
    await cy.submit({ content: { x: 4, y: 1, z: 1 } });
    const conflictWith = async (line, from) =>
      valuesIn((await line.follow('merge', { variables: { from } })).data.conflicts[0]);
    expect(await conflictWith(cy)).toEqual({ reviewer: 4, editor_1: 2, editor_2: 3 });
    expect(await conflictWith(cy, first.url)).toEqual({ reviewer: 4, editor_1: 2 });
    expect(await conflictWith(ada, `${second.data.id},reviewer`)).toEqual({
      editor_1: 2,
      editor_2: 3,
      reviewer: 4,
    });
  });

  it('shows before the save that two valid sides make invalid content', async () => {
    const { ada, bo, cy } = await team.begin(
      { tags: [] },
      { rules: { properties: { tags: { maxItems: 1 } } } },
    );
    await ada.submit({ content: { tags: ['a'] } });
    await bo.submit({ content: { tags: ['b'] } });
    const merge = await cy.follow('merge');
    expect(merge.data).toMatchObject({ conflicts: [], errors: [{ pointer: '/tags' }] });
    expect(await problemOf(merge.submit())).toMatchObject({ status: 422, errors: [{ pointer: '/tags' }] });
  });

  it("aligns items by the schema's identifying property", async () => {
    const arrayKeys = [{ pointer: '', key: 'n' }];
    const { ada, bo, cy } = await team.begin([{ n: 1, v: 0 }], { arrayKeys });
    await ada.submit({
      content: [
        { n: 1, v: 0 },
        { n: 2, v: 'a' },
      ],
    });
    await bo.submit({
      content: [
        { n: 1, v: 0 },
        { n: 2, v: 'b' },
      ],
    });
    expect((await cy.follow('merge')).data.conflicts).toMatchObject([{ pointer: '/1/v' }]);
  });

  describe('after a stale save', () => {
    async function fallBehind() {
      const { ada } = await team.begin({ x: 1, y: 1 });
      await ada.submit({ content: { x: 2, y: 1 } });
      const [opened, content] = [await ada, await ada.follow('content')];
      const newest = await ada.submit({ content: { x: 1, y: 1, z: 1 } });
      return { ada, opened, content, newest };
    }

    it('combines the unsaved work with the newest revision', async () => {
      const { opened, newest } = await fallBehind();
      const refusal = await problemOf(opened.submit({ content: { x: 2, y: 7 } }));
      expect(refusal.status).toBe(409);
      const merge = await refusal.follow('merge');
      expect(merge.data.notes[0]).toContain('Send yours');
      expect(prefilled(merge, 'parent')).toBe(prefilled(opened, 'head'));
      expect((await problemOf(merge.submit())).errors[0].field).toBe('content');
      const saved = await merge.submit({ content: { x: 2, y: 7 } });
      expect(saved.data).toMatchObject({ number: 3, parent: newest.data.id, merged: [] });
      expect(saved.data.content).toEqual({ x: 1, y: 7, z: 1 });
    });

    it('does so from a 412, and from a numbered PUT', async () => {
      const { content, opened } = await fallBehind();
      const refusals = [
        await problemOf(content.put({ x: 2, y: 7 })),
        await problemOf(opened.follow('rec:next').put({ content: { x: 2, y: 7 } })),
      ];
      expect(refusals.map(({ status }) => status)).toEqual([412, 409]);
      for (const refusal of refusals) {
        const preview = await refusal
          .follow('merge')
          .submit({ content: { x: 2, y: 7 } }, { form: 'preview' });
        expect(preview.data.content).toEqual({ x: 1, y: 7, z: 1 });
      }
    });

    it('carries the work through a conflict and a second stale save, with nothing typed again', async () => {
      const { ada, opened } = await fallBehind();
      const stale = await problemOf(opened.submit({ text: '{"x": 9, "y": 7}', message: 'Mine' }));
      const conflict = await problemOf(stale.submit({}, { form: 'merge' }));
      expect(valuesIn(conflict.data.conflicts[0])).toEqual({ editor_1: 1, unsaved: 9 });
      await ada.submit({ content: { x: 1, y: 1, z: 2 } });
      const again = await problemOf(conflict.submit({ 'conflict:/x': 'unsaved' }));
      const saved = await again.submit({ 'conflict:/x': 'unsaved' }, { form: 'merge' });
      expect(saved.data).toMatchObject({ message: 'Mine', content: { x: 9, y: 7, z: 2 } });
    });

    it('keeps a whole merge result, and what it merged', async () => {
      const { merge, cy, first, second } = await disagree();
      await cy.submit({ content: { x: 1, y: 1, z: 1, w: 1 } });
      const stale = await problemOf(merge.submit({ content: { x: 8, y: 2 } }));
      const saved = await stale.submit({}, { form: 'merge' });
      expect(saved.data.content).toEqual({ x: 8, y: 2, w: 1 });
      expect(saved.data.merged).toEqual([first.data.id, second.data.id]);
    });
  });
});
