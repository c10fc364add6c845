// What a keystroke costs in a 1 MB document against a 10 kB one, and in the filter of 2,000 keys against 50.
// Run it with tsx.
import { launchBrowser } from '../../../support/browser.ts';
import { schema as product } from '../harness/product.ts';
import { serveHarness } from '../harness/serve.ts';

const keystrokes = 40;
const schema = JSON.stringify({ type: 'array', items: product, $defs: product.$defs });
const row = (id) => ({
  id,
  name: `Product ${id}`,
  price: 9.5,
  tags: ['a', 'b'],
  shape: { kind: 'box', width: 2 },
});

const [server, browser] = await Promise.all([serveHarness(), launchBrowser()]);
const page = await browser.newPage();
const devtools = await page.context().newCDPSession(page);
await devtools.send('Performance.enable', { timeDomain: 'threadTicks' });
await page.goto(server.url);

/** The processor time of the page's main thread, which other work on the machine does not inflate. */
async function busyMilliseconds() {
  const { metrics } = await devtools.send('Performance.getMetrics');
  return 1000 * metrics.find(({ name }) => name === 'TaskDuration').value;
}

async function keystrokeCost(initialView, length) {
  const text = JSON.stringify([...Array(length).keys()].map(row), null, 2);
  const reveal = { pointer: `/${length - 1}/price` };
  await page.evaluate((options) => window.showEditor(options), { schema, text, initialView, reveal });
  await page.locator('.editor :focus').first().waitFor();
  await page.waitForTimeout(3000); // Lets the first highlighting finish.
  const before = await busyMilliseconds();
  await page.keyboard.type('1'.repeat(keystrokes), { delay: 60 });
  const cost = ((await busyMilliseconds()) - before) / keystrokes;
  const typed = (await page.evaluate<number>('state.text.value.length')) - text.length;
  if (typed !== keystrokes) throw new Error(`Only ${typed} keystrokes reached the text.`);
  return cost;
}

async function filterCost(length) {
  const text = JSON.stringify(
    Object.fromEntries([...Array(length).keys()].map((n) => [`key${n}`, `Value ${n}`])),
  );
  await page.evaluate((options) => window.showEditor(options), { schema: '{}', text });
  await page.getByRole('searchbox').fill('value');
  const before = await busyMilliseconds();
  // Each of these queries matches every key, so both sizes draw a full page.
  for (let count = 0; count < keystrokes; count++)
    await page.keyboard.press(count % 2 ? 'e' : 'Backspace', { delay: 60 });
  const cost = ((await busyMilliseconds()) - before) / keystrokes;
  await page.getByText(/^[1-9].* matches$/).waitFor();
  return cost;
}

try {
  for (const view of ['form', 'source']) {
    const [small, large] = [await keystrokeCost(view, 60), await keystrokeCost(view, 6000)];
    console.log(
      `${view}: ${small.toFixed(1)} ms at 10 kB, ${large.toFixed(1)} ms at 1 MB, ${(large / small).toFixed(1)} times`,
    );
  }
  const [few, many] = [await filterCost(50), await filterCost(2000)];
  console.log(
    `filter: ${few.toFixed(1)} ms at 50 keys, ${many.toFixed(1)} ms at 2,000, ${(many / few).toFixed(1)} times`,
  );
} finally {
  await Promise.all([browser.close(), server.close()]);
}
