import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import axe from 'axe-core';
import { type Browser, chromium, type Page } from 'playwright-core';
import { describe } from 'vitest';

const advice = 'Chromium was not found. Install it, and put it on PATH or name it in CHROMIUM_PATH.';

function findChromium(): string | undefined {
  const { CHROMIUM_PATH: named, PATH = '' } = process.env;
  if (named && !existsSync(named)) throw new Error(`CHROMIUM_PATH names ${named}, which does not exist.`);
  if (named) return named;
  // The headless shell draws no browser window of its own, which spares much of the work.
  return ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome']
    .flatMap((name) => PATH.split(delimiter).map((folder) => join(folder, name)))
    .find((path) => existsSync(path));
}

const executablePath = findChromium();

/** A suite that needs a browser. Without one it is skipped and says why, except in CI, where it fails. */
export function describeInBrowser(name: string, suite: () => void): void {
  if (executablePath) describe(name, suite);
  else if (process.env.CI) throw new Error(advice);
  else {
    console.warn(`Skipped "${name}". ${advice}`);
    describe.skip(name, suite);
  }
}

export function launchBrowser(): Promise<Browser> {
  if (!executablePath) throw new Error(advice);
  return chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
}

/** Gathers uncaught errors and console errors, which include what the content security policy refuses. */
export function watchErrors(page: Page): string[] {
  const errors: string[] = [];
  page.on('pageerror', (error) => errors.push(error.stack ?? error.message));
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  return errors;
}

/** What axe finds on the page, a line for each element at fault. */
export async function accessibilityFindings(page: Page): Promise<string[]> {
  if (await page.evaluate('!window.axe')) await page.evaluate(axe.source);
  const { violations } = await page.evaluate<axe.AxeResults>(
    'axe.run({ preload: false, resultTypes: ["violations"] })',
  );
  return violations.flatMap(({ id, impact, nodes }) =>
    nodes.map(({ html, failureSummary }) => `${impact} ${id}: ${html.slice(0, 160)} ${failureSummary}`),
  );
}
