import { mkdtemp } from 'node:fs/promises';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { optionalPart, printMissingParts } from './optional-parts.ts';

let printed;

beforeEach(async () => {
  const folder = await mkdtemp(join(process.env.TEST_STORE_FOLDER, 'parts-'));
  vi.stubEnv('TEST_STORE_FOLDER', folder);
  vi.stubEnv('PATH', folder);
  for (const name of ['CI', 'TEST_MAY_SKIP', 'SHARED_DIR', 'CHROMIUM_PATH']) vi.stubEnv(name, undefined);
  printed = vi.spyOn(console, 'log').mockImplementation(() => {});
});

afterEach(() => {
  vi.unstubAllEnvs();
  printed.mockRestore();
});

it('a missing part is listed once, however many tests ask for it', () => {
  for (const name of ['shared', 'chromium', 'shared']) expect(optionalPart(name)).toBeUndefined();
  printMissingParts();
  expect(printed.mock.calls[0][0].split('\n')).toEqual([
    'Skipped, and how to run them:',
    expect.stringContaining('CHROMIUM_PATH'),
    expect.stringContaining('SHARED_DIR'),
  ]);
});

it('a run that lacks nothing prints no list', () => {
  vi.stubEnv('SHARED_DIR', import.meta.dirname);
  expect(optionalPart('shared')).toBe(import.meta.dirname);
  printMissingParts();
  expect(printed).not.toHaveBeenCalled();
});

it('in CI a missing part fails, unless it may be skipped', () => {
  vi.stubEnv('CI', 'true');
  vi.stubEnv('TEST_MAY_SKIP', 'namespaces');
  expect(() => optionalPart('chromium')).toThrow('The browser tests cannot run.');
  expect(optionalPart('namespaces')).toBeUndefined();
  expect(optionalPart('shared')).toBeUndefined();
});

it('a variable that names a wrong path fails, and skips nothing', () => {
  vi.stubEnv('SHARED_DIR', join(import.meta.dirname, 'nowhere'));
  expect(() => optionalPart('shared')).toThrow(/SHARED_DIR names .*nowhere, which does not exist/);
});
