import { describe, expect, it } from 'vitest';
import { layoutNames } from '../../../server/options.ts';
import { storeKinds } from '../../support/stores.ts';
import { documentOf, lineOf, namesIn, problemOf, startExample } from '../../support/world.ts';

// All that a layout asks of a store is to find rows by id or by name, so MongoDB takes one layout of each sort.
const layoutsOn = { sqlite: layoutNames, mongo: ['flat', 'nested'] };
const setUps = storeKinds.flatMap((kind) => layoutsOn[kind].map((layout) => ({ kind, layout })));

describe.each(setUps)('the walk on $kind in the $layout layout', (setUp) => {
  it('takes two editors and a reviewer from initial to the final', async () => {
    const { editor1, editor2, reviewer, admin } = await startExample(setUp);
    expect(await namesIn(editor1.follow('schemas'))).toEqual(['schema_a']);
    expect(await namesIn(documentOf(editor1).follow('lines'))).toEqual(['editor_1', 'editor_2', 'reviewer']);

    const history = lineOf(editor1, 'editor_1').follow('revisions');
    const initial = await history.find('initial');
    expect(initial.data).toMatchObject({ name: 'initial', number: 0, content: { x: 48, y: true } });
    const first = await initial.submit({ content: { x: 49, y: true }, message: 'Count again' });
    expect(first.status).toBe(201);
    expect(first.data).toMatchObject({ name: 'rev_1', author: 'first editor', message: 'Count again' });

    const invalid = await problemOf(first.submit({ text: '{\n  "x": "many",\n  "y": true\n}' }));
    expect(invalid).toMatchObject({ status: 422, errors: [{ pointer: '/x', line: 2, column: 8 }] });
    await first.submit({ content: { x: 50, y: true }, final: true });
    expect(await namesIn(history)).toEqual(['initial', 'rev_1', 'final']);
    expect((await lineOf(editor1, 'editor_1')).form()).toBeUndefined();

    await lineOf(editor2, 'editor_2').submit({ content: { x: 48, y: false }, final: true });
    expect((await documentOf(reviewer)).data).toMatchObject({
      status: 'ready-for-review',
      content: { x: 48, y: true },
    });

    const opened = await lineOf(reviewer, 'editor_1').follow('revisions').find('final');
    const final = await opened.submit({ content: { x: 50, y: false }, final: true });
    expect(final.data).toMatchObject({ name: 'final', number: 1, role: 'reviewer' });
    expect((await final.follow('predecessor-version')).url).toBe(opened.link('self').href);
    expect((await documentOf(editor2).follow('final')).data.id).toBe(final.data.id);
    expect((await documentOf(editor2).follow('content')).text).toBe('{"x":50,"y":false}');
    expect((await documentOf(admin, 'foo', 'schema_b')).data.content).toEqual({ b: 1 });
  });
});
