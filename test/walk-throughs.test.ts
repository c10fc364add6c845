import { execFile } from 'node:child_process';
import { mkdtemp } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { expect, it } from 'vitest';
import { codeBlocksOf, readPage, serveDemo } from './support/manual.ts';
import { optionalPart } from './support/optional-parts.ts';
import { compiledCommand } from './support/process.ts';

const [preamble, ...sections] = (await readPage('docs/walk-throughs.md')).split(/^## /m);
const walkThroughs = sections.map((section) => ({
  title: section.split('\n')[0],
  blocks: codeBlocksOf(preamble + section),
}));

it.runIf(optionalPart('shell')).each(walkThroughs)(
  'the walk-through $title runs as it is written, and prints what it shows',
  async ({ blocks }) => {
    const clone = dirname(dirname(await compiledCommand()));
    const { env } = await serveDemo();
    const home = await mkdtemp(join(process.env.TEST_STORE_FOLDER, 'home-'));
    // A `text` block shows how the output ends at that point, so a NUL is printed in its place to split the output.
    const script = blocks.map(({ language, code }) => (language === 'sh' ? code : "printf '\\0'\n")).join('');
    const { stdout } = await promisify(execFile)('bash', ['-e', '-o', 'pipefail', '-c', script], {
      cwd: clone,
      // The user's own sign-in and git settings must be neither used nor changed.
      env: {
        PATH: env.PATH,
        RECENSION_URL: env.RECENSION_URL,
        PASSWORD: env.PASSWORD,
        HOME: home,
        TMPDIR: home,
      },
    });

    const shown = blocks.filter(({ language }) => language !== 'sh').map(({ code }) => code);
    const printed = stdout.split('\0');
    expect(shown).not.toEqual([]);
    expect(shown.map((text, index) => printed[index].slice(-text.length))).toEqual(shown);
  },
);
