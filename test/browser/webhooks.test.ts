import { Webhook } from 'standardwebhooks';
import { expect, test } from 'vitest';
import { accessibilityFindings, describeInBrowser } from '../support/browser.ts';
import { startReceiver } from '../support/receiver.ts';
import { startWorld } from '../support/world.ts';
import { button, hashOf, link, useWorkbench, waitForText } from './support.ts';

describeInBrowser('managing webhooks', () => {
  const visit = useWorkbench();

  test('a webhook is added, tested, sent a failed delivery again, paused and removed', async () => {
    const world = await startWorld({ webhookHosts: ['127.0.0.1'] });
    const receiver = await startReceiver(() => (receiver.messages.length === 1 ? 500 : 200));
    const page = await visit(world, 'admin', hashOf('manage', 'webhooks'));
    const dialog = page.getByRole('dialog');
    await button(page, 'Add a webhook').click();
    await dialog.getByLabel('URL').fill(receiver.url);
    await dialog.getByLabel('released').check();
    await button(dialog, 'Add').click();
    const secret = await dialog.getByRole('textbox', { name: 'Secret' }).inputValue();
    await button(dialog, 'Done').click();

    await link(page, receiver.url).click();
    await button(page, 'Send a test').click();
    await waitForText(page, 'Not delivered');
    await button(page, 'Send again').click();
    await page.getByText('Delivered', { exact: true }).waitFor();
    const [, { body, headers }] = receiver.messages;
    expect(new Webhook(secret).verify(body, headers).type).toBe('test');
    expect(await accessibilityFindings(page)).toEqual([]);

    for (const name of ['Pause', 'Resume', 'Remove']) {
      await button(page, name).click();
      await button(dialog, name).click();
      await dialog.waitFor({ state: 'detached' });
    }
    await waitForText(page, 'No webhooks');
  });
});
