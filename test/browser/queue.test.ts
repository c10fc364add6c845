import { beforeAll, expect, test } from 'vitest';
import { accessibilityFindings, describeInBrowser } from '../support/browser.ts';
import { documentOf, lineOf, startWorld } from '../support/world.ts';
import {
  button,
  countActions,
  eventually,
  field,
  figure,
  goTo,
  hashOf,
  link,
  useWorkbench,
  waitForText,
} from './support.ts';

const topics = ['delivery', 'refund', 'billing'];
const ticket = {
  required: ['text', 'topic'],
  properties: { text: { type: 'string' }, topic: { enum: topics }, note: { type: 'string' } },
};
const labelling = { blind: true, review: 'adjudicate', validation: 'finals', separateDuties: true };

const nameOf = (index) => `ticket ${index + 10}`;
const heading = (page, index) => page.getByRole('heading', { name: nameOf(index), exact: true });

/** A schema of made-up tickets that have no topic yet. */
async function addBatch(world, name, size) {
  const schema = await world.addSchema(name, ticket, labelling);
  for (let index = 0; index < size; index++)
    await schema
      .follow('documents')
      .submit({ name: nameOf(index), content: { text: `Made-up ticket ${index}` } });
  return schema;
}

async function label(api, topicOf) {
  const work = await api.follow('work');
  for (let line; (line = await work.submit({}, { form: 'claim' })).status === 200;) {
    const { content } = line.data;
    await line.submit({
      content: { ...content, topic: topicOf(Number(content.text.split(' ').at(-1))) },
      final: true,
    });
  }
}

async function heldBy(api) {
  const items = (await api.follow('work')).embedded('item');
  return items.flatMap(({ data }) => (data.claim?.own ? data.document : []));
}

describeInBrowser('the queue', () => {
  const visit = useWorkbench();
  let world;
  beforeAll(async () => {
    world = await startWorld();
  });
  const addEditor = (name, schema) => world.addUser(name, [schema, 'editor_1'], [schema, 'editor_2']);

  test('fifty documents take an editor two keys each, and the reviewer two keys for each conflict', async () => {
    const size = 50;
    const schema = await addBatch(world, 'fifty', size);
    const topicOf = (index) => topics[index % 3];
    const disputed = Array.from({ length: size / 5 }, (_, index) => index * 5);
    await addEditor('first', schema);
    await world.addUser('decider', [schema, 'reviewer']);

    const editor = await visit(world, 'first');
    const editorActions = await countActions(editor);
    await link(editor, 'Start working').click();
    for (let index = 0; index < size; index++) {
      await heading(editor, index).waitFor();
      await editor.locator('[data-pointer="/topic"] input:focus').waitFor();
      await editor.keyboard.type(`${(index % 3) + 1}\n`);
    }
    await waitForText(editor, 'You have reached the end of the queue');
    await waitForText(editor, 'Finished: 50');
    expect(await editorActions()).toBe(1 + 2 * size);

    await label(await addEditor('second', schema), (index) =>
      topicOf(disputed.includes(index) ? index + 1 : index),
    );
    const reviewer = await visit(world, 'decider');
    const reviewerActions = await countActions(reviewer);
    await waitForText(reviewer, '1 conflict');
    await button(reviewer, 'Accept all…').click();
    expect(await figure(reviewer, 'Would be accepted')).toBe('40');
    expect((await schema.refresh()).data.counts.final).toBe(0);
    await button(reviewer, 'Accept 40 documents').click();
    await button(reviewer, 'Accept 40 documents').waitFor({ state: 'detached' });
    await button(reviewer, 'Done').click();
    await link(reviewer, 'Start working').click();
    for (const index of disputed) {
      await heading(reviewer, index).waitFor();
      await reviewer.locator('.conflict:focus').waitFor();
      const digit = await reviewer.locator('.option button', { hasText: 'first' }).locator('kbd').innerText();
      await reviewer.keyboard.type(`${digit}\n`);
    }
    await waitForText(reviewer, 'You have reached the end of the queue');
    expect(await reviewerActions()).toBe(4 + 2 * disputed.length);

    const finals = [];
    for await (const { data } of schema.follow('published', { query: { view: 'detail' } }).items())
      finals.push(data.content.topic);
    expect(finals).toEqual(Array.from({ length: size }, (_, index) => topicOf(index)));
    await goTo(reviewer, 'manage', 'schemas', 'fifty');
    expect(await reviewer.getByRole('row', { name: 'first' }).first().innerText()).toMatch(/first\s+50\s+0/);
  }, 180_000);

  test('the next document is held and loaded, a skipped one stays away, and leaving hands both back', async () => {
    const api = await addEditor('skipper', await addBatch(world, 'skips', 4));
    const page = await visit(world, 'skipper', hashOf('work'));
    await page.getByRole('radio', { name: 'refund' }).waitFor();
    await eventually(() => heldBy(api)).toEqual([nameOf(0), nameOf(1)]);
    expect(await accessibilityFindings(page)).toEqual([]);

    await button(page, 'Skip').click();
    await heading(page, 1).waitFor();
    await eventually(() => heldBy(api)).toEqual([nameOf(1), nameOf(2)]);
    await page.reload();
    await heading(page, 1).waitFor();
    await link(page, 'Hand back and stop').click();
    await eventually(() => heldBy(api)).toEqual([]);

    // The page can hand back only a claim that it has heard of, which shows when it loads that document.
    const next = await documentOf(api, nameOf(2), 'skips');
    await Promise.all([page.waitForRequest(next.url), link(page, 'Start working').click()]);
    expect(await heldBy(api)).toEqual([nameOf(1), nameOf(2)]);
    await page.goto('about:blank');
    await eventually(() => heldBy(api)).toEqual([nameOf(1)]);
  });

  test('a refused or failed finish keeps what was typed, and a line that was sent back says why', async () => {
    await world.addUser('typist', [await addBatch(world, 'failures', 2), 'editor_1']);
    const page = await visit(world, 'typist', hashOf('work'));
    await field(page, '/note').fill('typed with care');
    await page.keyboard.press('Control+Enter');
    await waitForText(page.locator('.save-bar').getByRole('alert'), 'topic');

    await page.getByRole('radio', { name: 'refund' }).check();
    await page.context().setOffline(true);
    await page.keyboard.press('Enter');
    await waitForText(page.locator('.save-bar'), 'The server cannot be reached.');
    await page.context().setOffline(false);
    await page.keyboard.press('Enter');
    await heading(page, 1).waitFor();
    const line = await lineOf(world.admin, 'editor_1', nameOf(0), 'failures');
    expect(line.data).toMatchObject({ final: true, content: { topic: 'refund', note: 'typed with care' } });

    await line.submit({ message: 'Read the second sentence' }, { form: 'reopen' });
    await link(page, 'Hand back and stop').click();
    await link(page, 'Read the second sentence').click();
    await waitForText(page, 'admin sent this back.');
  });

  test('the reviewer is held up by an open conflict, edits a result in place, and goes on after sending back', async () => {
    const schema = await addBatch(world, 'reviews', 2);
    await label(await world.addUser('one', [schema, 'editor_1']), () => 'refund');
    await label(await world.addUser('other', [schema, 'editor_2']), () => 'billing');
    await world.addUser('judge', [schema, 'reviewer']);
    const page = await visit(world, 'judge', hashOf('work'));
    await page.locator('.conflict:focus').waitFor();
    await page.keyboard.press('Enter');
    await waitForText(page, 'Settle every conflict before you save.');
    await page.keyboard.type('2');
    await button(page, 'Edit the result').click();
    await field(page, '/note').fill('decided');
    await page.keyboard.press('Control+Enter');
    await heading(page, 1).waitFor();
    const { data: final } = await lineOf(world.admin, 'reviewer', nameOf(0), 'reviews').follow('final');
    expect(final.content).toMatchObject({ topic: 'billing', note: 'decided' });
    expect(final.merged).toHaveLength(2);

    await button(page.getByRole('group', { name: 'editor_1' }), 'Send back').click();
    await page.keyboard.type('Look again\n');
    await button(page, 'Go to the next').click();
    await waitForText(page, 'You have reached the end of the queue');
    await lineOf(world.admin, 'editor_1', nameOf(1), 'reviews').submit({ final: true });
    await button(page, 'Look again').click();
    await heading(page, 1).waitFor();
  });

  test('keys that are typed while a finish is on its way label nothing, and the editor is told', async () => {
    await world.addUser('hasty', [await addBatch(world, 'haste', 3), 'editor_1']);
    const page = await visit(world, 'hasty', hashOf('work'));
    await page.locator('[data-pointer="/topic"] input:focus').waitFor();
    let letThrough;
    const held = new Promise((resolve) => (letThrough = resolve));
    await page.route('**', async (route) => {
      if (route.request().postData()?.includes('"final":true')) await held;
      await route.continue();
    });
    await page.keyboard.type('1\n2\n');
    await waitForText(page, 'those keys were ignored');
    expect(await page.getByRole('radio', { name: 'delivery' }).isChecked()).toBe(true);
    letThrough();
    await heading(page, 1).waitFor();
    await page.locator('[data-pointer="/topic"] input:focus').waitFor();
    // A key that closely follows an ignored one is ignored too.
    await page.waitForTimeout(800);
    expect(await page.locator('[data-pointer="/topic"] input:checked').count()).toBe(0);

    await page.keyboard.type('3\n');
    await heading(page, 2).waitFor();
    const lines = await Promise.all(
      [0, 1].map((index) => lineOf(world.admin, 'editor_1', nameOf(index), 'haste')),
    );
    expect(lines.map(({ data }) => data.content.topic)).toEqual(['delivery', 'billing']);
  });

  test('a claim that went to somebody else is announced, and the editor can go on', async () => {
    const schema = await addBatch(world, 'lost', 2);
    const sleeper = await world.addUser('sleeper', [schema, 'editor_1']);
    const rival = await world.addUser('rival', [schema, 'editor_1']);
    const page = await visit(world, 'sleeper');
    await page.clock.install();
    await link(page, 'Start working').click();
    await eventually(() => heldBy(sleeper)).toEqual([nameOf(0), nameOf(1)]);
    await page.getByRole('radio', { name: 'refund' }).waitFor();
    await lineOf(sleeper, 'editor_1', nameOf(0), 'lost').submit({}, { form: 'release' });
    await rival.follow('work').submit({}, { form: 'claim' });
    await page.clock.fastForward('11:00');
    await waitForText(page, 'Your claim lapsed');
    await button(page, 'Go to the next').click();
    await heading(page, 1).waitFor();
    expect(await heldBy(rival)).toEqual([nameOf(0)]);
  });

  test('claims are renewed while the page is open', async () => {
    const own = await startWorld();
    await own.admin.follow('settings').patch({ claimLifetime: 60 });
    const api = await own.addUser('slow', [await addBatch(own, 'renewed', 1), 'editor_1']);
    const page = await visit(own, 'slow');
    await page.clock.install();
    await link(page, 'Start working').click();
    await page.getByRole('radio', { name: 'refund' }).waitFor();
    const expiry = async () => Date.parse((await api.follow('work')).embedded('item')[0].data.claim.expires);
    const first = await expiry();
    await page.clock.fastForward(30_000);
    await eventually(expiry).toBeGreaterThan(first);
  });
});
