import { beforeAll, expect, test } from 'vitest';
import { Client } from '../../client/core/index.ts';
import { accessibilityFindings, describeInBrowser } from '../support/browser.ts';
import { namesIn, password, problemOf, signIn, startExample } from '../support/world.ts';
import { button, eventually, goTo, hashOf, link, useWorkbench, waitForText } from './support.ts';

const dialog = (page) => page.getByRole('dialog');
const row = (page, hasText) => page.getByRole('listitem').filter({ hasText });

describeInBrowser('managing people and settings', () => {
  const visit = useWorkbench();
  let world;
  beforeAll(async () => {
    world = await startExample({ layout: 'opaque' });
  });

  test('a user is added by keyboard, given a role and relieved of it, and the audit shows who did it', async () => {
    const page = await visit(world, 'admin', hashOf('manage', 'users'));
    await button(page, 'Add a user').press('Enter');
    await dialog(page).waitFor();
    await page.keyboard.type('<b>new</b>');
    await page.keyboard.press('Tab');
    await page.keyboard.type(password);
    await page.keyboard.press('Enter');
    await link(page, '<b>new</b>').waitFor();
    const newcomer = await signIn(world.url, '<b>new</b>');

    await goTo(page, 'manage', 'schemas', 'schema_b', 'team');
    await button(page, 'Give a role').click();
    await dialog(page).getByLabel('User').fill('<b>new</b>');
    await dialog(page).getByLabel('Role').selectOption('editor_2');
    await button(page, 'Assign').click();
    await row(page, 'editor_2').waitFor();
    expect(await namesIn(newcomer.follow('schemas'))).toEqual(['schema_b']);
    await button(page, 'Take this role away').click();
    await button(dialog(page), 'Take this role away').click();
    await waitForText(page, 'Nobody is assigned');
    expect(await namesIn(newcomer.follow('schemas'))).toEqual([]);

    await goTo(page, 'manage', 'audit');
    await page.getByRole('combobox', { name: 'Schema' }).fill('schema_b');
    await eventually(() => page.getByRole('listitem').count()).toBe(3);
    expect(await page.getByRole('listitem').first().innerText()).toMatch(/Withdrawn\s+Assignment.*admin/s);
    expect(await accessibilityFindings(page)).toEqual([]);
  });

  test('a role is added, renamed and withdrawn, and a refusal gives its reason', async () => {
    const page = await visit(world, 'admin', hashOf('manage', 'roles'));
    await button(page, 'Add a role').click();
    await dialog(page).getByLabel('Name').fill('reviewer');
    await button(page, 'Add').click();
    expect(await page.getByRole('alert').innerText()).toMatch(/taken|already/);
    await dialog(page).getByLabel('Name').fill('checker');
    await button(page, 'Add').click();
    await button(row(page, 'checker'), 'Rename').click();
    await dialog(page).getByLabel('Name').fill('proofreader');
    await page.keyboard.press('Enter');
    await dialog(page).waitFor({ state: 'detached' });
    await button(row(page, 'proofreader'), 'Withdraw').click();
    await button(dialog(page), 'Withdraw').click();
    await eventually(() => namesIn(world.admin.follow('roles', { query: { withdrawn: true } }))).toEqual([
      'proofreader',
    ]);
  });

  test('an editor manages only their own tokens and password', async () => {
    const page = await visit(world, 'first editor', hashOf('manage'));
    await link(page, 'schema_a').waitFor();
    expect(await page.getByLabel('What to manage').getByRole('link').allInnerTexts()).toEqual([
      'Schemas',
      'My account',
    ]);
    expect(await button(page, 'Add a schema').count()).toBe(0);

    await link(page, 'My account').click();
    await button(page, 'Make a token').click();
    await dialog(page).getByLabel('Name').fill('robot');
    await dialog(page).getByLabel('Read-only').check();
    await button(page, 'Make').click();
    const robot = new Client(world.url, {
      token: await page.getByLabel('Token', { exact: true }).inputValue(),
    });
    await button(page, 'Done').click();
    const schemas = await robot.follow('schemas');
    expect(await accessibilityFindings(page)).toEqual([]);
    await button(row(page, 'robot'), 'Revoke').click();
    await button(dialog(page), 'Revoke').click();
    await row(page, 'robot').waitFor({ state: 'detached' });
    expect((await problemOf(schemas.refresh())).status).toBe(401);

    await button(page, 'Change the password').click();
    await page.getByLabel('Current password').fill(password);
    await page.getByLabel('New password').fill('another made-up one');
    await page.keyboard.press('Enter');
    await waitForText(page, 'The password was changed');
    expect((await signIn(world.url, 'first editor', 'another made-up one')).token).toBeTypeOf('string');
  });

  test('saving the settings sets only what was changed, and an empty field restores its default', async () => {
    const setting = async (name) => (await world.admin.follow('settings').follow('item', { name })).data;
    const page = await visit(world, 'admin', hashOf('manage', 'settings'));
    const size = page.getByLabel('Items on a page', { exact: true });
    await size.fill('40');
    await button(page, 'Save').click();
    await waitForText(page, 'The settings were saved');
    expect(await setting('pageSize')).toMatchObject({ value: 40, isSet: true });
    expect(await setting('maxDepth')).toMatchObject({ isSet: false });
    await page.reload();
    await size.fill('');
    await button(page, 'Save').click();
    await eventually(() => size.inputValue()).toBe('25');
  });
});
