import { beforeAll, describe, expect, it } from 'vitest';
import { storeKinds } from '../../support/stores.ts';
import { addDocument, documentOf, lineOf, problemOf, request, startExample } from '../../support/world.ts';

async function textsIn(list) {
  const texts = [];
  for await (const item of list.items()) texts.push(item.data.text);
  return texts;
}

describe.each(storeKinds)('comments on %s', (kind) => {
  let world;
  beforeAll(async () => {
    const fieldRules = [{ role: 'editor_2', pointer: '/z', access: 'hidden' }];
    world = await startExample({ kind, layout: 'grouped', settings: { blind: true, fieldRules } });
  });
  const fresh = (name) => addDocument(world.schema, name, { x: 1, y: true });
  const commentsOn = (api, name) => documentOf(api, name).follow('comments');

  it("lists a revision's comments under its document too, with links to what they are about", async () => {
    const { editor1, reviewer } = world;
    await fresh('listed');
    const revision = await lineOf(editor1, 'editor_1', 'listed').submit({ content: { x: 2, y: true } });
    const onRevision = await revision.follow('comments').submit({ text: 'Why <b>two</b>?', pointer: '/x' });
    const onDocument = await commentsOn(reviewer, 'listed').submit({ text: 'Nearly there', pointer: '' });
    expect(onRevision.status).toBe(201);
    expect(onRevision.data).toMatchObject({
      pointer: '/x',
      author: 'first editor',
      resolved: false,
      revision: 'rev_1',
    });
    expect((await onRevision.follow('about')).data.id).toBe(revision.data.id);
    expect((await onDocument.follow('about')).data.name).toBe('listed');
    expect(await textsIn(commentsOn(reviewer, 'listed'))).toEqual(['Why <b>two</b>?', 'Nearly there']);
    expect(await textsIn(revision.follow('comments'))).toEqual(['Why <b>two</b>?']);
    const atX = commentsOn(reviewer, 'listed').follow('search', { variables: { pointer: '/x' } });
    expect(await textsIn(atX)).toEqual(['Why <b>two</b>?']);
  });

  it('keeps replies in one thread, which is resolved as a whole', async () => {
    const { admin, reviewer } = world;
    await fresh('threads');
    const first = await commentsOn(reviewer, 'threads').submit({ text: 'Sure?', pointer: '/y' });
    const answer = await admin.open(first.url).submit({ text: 'Yes' }, { form: 'reply' });
    const thanks = await reviewer.open(answer.url).submit({ text: 'Thanks' }, { form: 'reply' });
    expect(thanks.data).toMatchObject({ thread: first.data.id, pointer: '/y' });
    expect(await textsIn(first.follow('replies'))).toEqual(['Yes', 'Thanks']);

    const resolved = await answer.submit({}, { form: 'resolve' });
    expect(resolved.data.resolved).toBe(true);
    expect(resolved.form('resolve')).toBeUndefined();
    const open = commentsOn(reviewer, 'threads').follow('search', { variables: { resolved: 'false' } });
    expect(await textsIn(open)).toEqual([]);
    await resolved.submit({}, { form: 'unresolve' });
    expect(await textsIn(open)).toHaveLength(3);
  });

  it('lets only the author change one, and the author or an administrator withdraw and restore it', async () => {
    const { admin, reviewer, editor1 } = world;
    await fresh('owned');
    const initial = documentOf(editor1, 'owned').follow('initial');
    const made = await initial.follow('comments').submit({ text: 'Frist' });
    expect((await made.submit({ text: 'First' })).data.text).toBe('First');
    expect((await problemOf(made.put({ text: 'From an old reading' }))).status).toBe(412);
    expect((await problemOf(admin.open(made.url).put({ text: 'Mine' }))).status).toBe(403);
    expect((await problemOf(reviewer.open(made.url).delete())).status).toBe(403);

    await admin.open(made.url).delete();
    expect(await textsIn(initial.follow('comments'))).toEqual([]);
    const toOthers = await problemOf(reviewer.open(made.url));
    expect(toOthers.status).toBe(410);
    expect(JSON.stringify(toOthers.data)).not.toContain('First');
    await (await problemOf(editor1.open(made.url))).submit({}, { form: 'restore' });
    expect(await textsIn(initial.follow('comments'))).toEqual(['First']);
  });

  it('makes one comment of requests with the same Idempotency-Key', async () => {
    await fresh('repeated');
    const { url } = await commentsOn(world.reviewer, 'repeated');
    const post = (text) =>
      request(world.reviewer, url, { method: 'POST', json: { text }, headers: { 'Idempotency-Key': 'k' } });
    const replies = await Promise.all([post('Once'), post('Once'), post('Once')]);
    expect(replies.map(({ status }) => status)).toEqual([201, 201, 201]);
    expect((await post('Other')).status).toBe(422);
    expect(await textsIn(commentsOn(world.reviewer, 'repeated'))).toEqual(['Once']);
  });

  it.each([
    [{ text: '  ' }, 'text'],
    [{ text: 'x'.repeat(10_001) }, 'text'],
    [{ text: 'Here', pointer: 'x' }, 'pointer'],
  ])('names the field that is wrong (%#)', async (values, field) => {
    const problem = await problemOf(commentsOn(world.reviewer, 'foo').submit(values));
    expect(problem).toMatchObject({ status: 422, errors: [{ pointer: `/${field}` }] });
  });

  it('shows a blind editor only those on initial, on their own line and in their own threads, until the final', async () => {
    const { editor1, editor2, reviewer, outsider } = world;
    await fresh('blind');
    const theirs = await lineOf(editor2, 'editor_2', 'blind').submit({ content: { x: 2, y: true } });
    const unseen = await theirs.follow('comments').submit({ text: 'on their line' });
    await commentsOn(editor2, 'blind').submit({ text: 'on the document' });
    await documentOf(editor2, 'blind').follow('initial').follow('comments').submit({ text: 'on initial' });
    const question = await commentsOn(editor1, 'blind').submit({ text: 'my question' });
    await reviewer.open(question.url).submit({ text: 'its answer' }, { form: 'reply' });

    expect(await textsIn(commentsOn(editor1, 'blind'))).toEqual(['on initial', 'my question', 'its answer']);
    expect((await problemOf(editor1.open(unseen.url))).status).toBe(404);
    expect((await problemOf(outsider.open(question.url))).status).toBe(404);
    await lineOf(reviewer, 'reviewer', 'blind').submit({ content: { x: 2, y: true }, final: true });
    expect(await textsIn(commentsOn(editor1, 'blind'))).toHaveLength(5);
  });

  it('says in the forms when blind editors will not see a comment, and names a way that reaches them', async () => {
    const { editor1, reviewer } = world;
    await fresh('warned');
    const wordsOf = async (place, form) => {
      const { title, properties } = (await place).form(form);
      return `${title} ${properties[0].prompt}`;
    };
    expect(await wordsOf(commentsOn(reviewer, 'warned'))).toMatch(/blind will not see.*“initial”/);
    const unseen = await commentsOn(reviewer, 'warned').submit({ text: 'unseen' });
    expect(await wordsOf(unseen, 'reply')).toMatch(/blind/);
    const onInitial = documentOf(reviewer, 'warned').follow('initial').follow('comments');
    expect(await wordsOf(onInitial)).not.toMatch(/blind/);
    await onInitial.submit({ text: 'seen' });
    expect(await textsIn(commentsOn(editor1, 'warned'))).toEqual(['seen']);

    await lineOf(reviewer, 'reviewer', 'warned').submit({ final: true });
    expect(await wordsOf(commentsOn(reviewer, 'warned'))).not.toMatch(/blind/);
  });

  it('hides a thread at a hidden pointer, and takes none there', async () => {
    const { editor1, editor2 } = world;
    await fresh('masked');
    const onInitial = (api) => documentOf(api, 'masked').follow('initial').follow('comments');
    const secret = await onInitial(editor1).submit({ text: 'secret', pointer: '/z/0' });
    const answer = await secret.submit({ text: 'more' }, { form: 'reply' });
    expect(await textsIn(onInitial(editor2))).toEqual([]);
    expect((await problemOf(editor2.open(answer.url))).status).toBe(404);
    expect((await problemOf(onInitial(editor2).submit({ text: 'guess', pointer: '/z' }))).status).toBe(403);
  });
});
