import { afterAll, beforeAll, expect, it } from 'vitest';
import { accessibilityFindings, describeInBrowser } from '../support/browser.ts';
import { startProvider } from '../support/oidc.ts';
import { namesIn, startWorld } from '../support/world.ts';
import { button, hashOf, link, signInOn, useWorkbench, waitForText } from './support.ts';

describeInBrowser('joining', () => {
  const visit = useWorkbench();
  let provider, world, schema;
  beforeAll(async () => {
    provider = await startProvider();
    world = await startWorld({ ...provider.options, oidcJoin: ['anyone'], logLevel: 'silent' });
    provider.register(world.url);
    schema = await world.addSchema('notes');
  });
  afterAll(() => provider?.stop());

  async function signOn(page, login) {
    await link(page, 'Sign in with your organisation').click();
    await page.getByLabel('Login').fill(login);
    await button(page, 'Continue').click();
  }

  it('takes the holder of a link from the workbench into the workbench, once', async () => {
    const admin = await visit(world, 'admin', hashOf('manage', 'schemas', 'notes', 'team'));
    await button(admin, 'Invite somebody').click();
    await admin.getByRole('dialog').getByLabel('editor_1').check();
    await button(admin, 'Make a link').click();
    const url = await admin.getByLabel('Link', { exact: true }).inputValue();

    const page = await visit({ url });
    await waitForText(page, 'Join “notes” as editor_1.');
    expect(await accessibilityFindings(page)).toEqual([]);
    await signInOn(page, 'newcomer');
    await page.getByRole('banner').getByText('newcomer').waitFor();
    expect(await namesIn(schema.follow('assignments'))).toContain('newcomer: editor_1');
    await page.goto(url);
    await waitForText(page, 'This invitation has been used.');
  });

  it('signs in to the workbench through the provider, and comes back to an invitation', async () => {
    const { data } = await schema.follow('invitations').submit({ roles: ['reviewer'] });
    const page = await visit({ url: data.link });
    await button(page, 'I have an account').click();
    await link(page, 'Sign in with your organisation').waitFor();
    await signOn(page, 'colleague');
    await button(page, 'Join as colleague').click();
    await page.getByRole('banner').getByText('colleague').waitFor();
    expect(await namesIn(schema.follow('assignments'))).toContain('colleague: reviewer');
  });

  it('signs in to the explorer at the page that was asked for, once the provider is back', async () => {
    const { url } = await world.admin.follow('roles');
    const page = await visit({ url });
    await provider.stop();
    await link(page, 'Sign in with your organisation').click();
    await waitForText(page, 'Single sign-on does not work at the moment.');
    await provider.resume();
    await page.goBack();
    await signOn(page, 'explorer');
    await page.getByRole('heading', { name: 'Roles', level: 1 }).waitFor();
    expect(page.url()).toBe(url);
  });
});
