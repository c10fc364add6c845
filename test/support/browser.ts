import axe from 'axe-core';
import { type Browser, chromium, type Page } from 'playwright-core';
import { describe } from 'vitest';
import { findPart, missingPartError, optionalPart } from './optional-parts.ts';

/** A suite that needs a browser. */
export function describeInBrowser(name: string, suite: () => void): void {
  describe.runIf(optionalPart('chromium'))(name, suite);
}

export function launchBrowser(): Promise<Browser> {
  const executablePath = findPart('chromium');
  if (!executablePath) throw missingPartError('chromium');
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
