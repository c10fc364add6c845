import { beforeAll, expect, test } from 'vitest';
import { accessibilityFindings, describeInBrowser } from '../support/browser.ts';
import { documentOf, lineOf, password, startWorld } from '../support/world.ts';
import { button, goTo, link, signInOn, useWorkbench, waitForText } from './support.ts';

const settings = {
  light: { colorScheme: 'light' },
  dark: { colorScheme: 'dark' },
  phone: { viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true },
};

describeInBrowser('the workbench for everyone', () => {
  const visit = useWorkbench();
  let world;
  beforeAll(async () => {
    world = await startWorld({ demo: true });
    const comments = documentOf(world.admin, 'lantern-fern', 'plants').follow('comments');
    await comments.submit({ text: 'A made-up remark.', pointer: '/title' });
  });

  test.each(Object.keys(settings))('no screen has an axe finding or scrolls sideways: %s', async (name) => {
    const page = await visit(world, undefined, '', settings[name]);
    const findings = [];
    async function check(words) {
      await page.getByText(words).filter({ visible: true }).first().waitFor();
      await page.locator('.spinner').first().waitFor({ state: 'detached' });
      findings.push(...(await accessibilityFindings(page)).map((finding) => `${words}: ${finding}`));
      const width = await page.evaluate(() => document.documentElement.scrollWidth);
      if (width > page.viewportSize().width) findings.push(`${words}: ${width} pixels wide`);
    }

    await check('Sign in to Recension');
    await signInOn(page, 'reviewer');
    await check('Ready for review');
    await goTo(page, 'browse', 'plants', 'lantern-fern', 'editor_1');
    await check('initial');
    await goTo(page, 'edit', 'plants', 'lantern-fern');
    await link(page, /^Edit$/).click();
    await button(page, 'Comments on title: 1').click();
    await check('A made-up remark.');
    await goTo(page, 'review', 'plants', 'lantern-fern');
    await page.getByRole('button', { name: 'editor_1' }).first().click();
    await check('Settled');
    await button(page, 'Save…').click();
    await check('Changes since');
    await page.keyboard.press('Escape');
    await goTo(page, 'history', 'plants', 'harbour-sage');
    await check('Changed');
    await page.getByRole('tab', { name: 'Who set what' }).click();
    await check('Set in');
    await goTo(page, 'work');
    await check('Finish and next');
    expect(findings).toEqual([]);
  });

  test('an editor signs in, edits and saves by keyboard alone', async () => {
    const page = await visit(world);
    async function tabTo(target) {
      await target.waitFor();
      for (let presses = 0; presses < 40; presses++) {
        if (await target.evaluate((element) => element === document.activeElement)) return;
        await page.keyboard.press('Tab');
      }
      throw new Error(`Tab does not reach ${target}.`);
    }

    await tabTo(page.getByLabel('Name'));
    await page.keyboard.type('editor_1');
    await tabTo(page.getByLabel('Password'));
    await page.keyboard.type(`${password}\n`);
    await tabTo(page.getByRole('link', { name: 'foo schema_a' }));
    await page.keyboard.press('Enter');
    await tabTo(page.locator('[data-pointer="/x"] input'));
    await page.keyboard.type('49');
    await page.keyboard.press('Control+s');
    await tabTo(page.getByLabel('Mark as final'));
    await page.keyboard.press('Space');
    await page.keyboard.press('Enter');
    await waitForText(page, 'Saved the final of editor_1.');
    expect((await lineOf(world.admin, 'editor_1')).data).toMatchObject({ final: true, content: { x: 49 } });
  });
});
