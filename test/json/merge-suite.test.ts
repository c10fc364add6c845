import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { merge } from '../../json/merge.ts';
import { parse } from '../../json/parse.ts';
import { stringify } from '../../json/stringify.ts';
import { optionalPart } from '../support/optional-parts.ts';

const shared = optionalPart('shared');

test.skipIf(!shared)('at least 175 of 283 real merges come out as a person committed them', () => {
  const folder = mkdtempSync(join(tmpdir(), 'recension-merges-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  execFileSync('tar', ['-xf', join(shared, 'suites/merges/cases.tar.xz'), '-C', folder]);
  const names = readdirSync(join(folder, 'cases')).filter((name) => name !== 'index.tsv');

  const outcomes = names.map((name) => {
    const read = (version) => readFileSync(join(folder, 'cases', name, `${version}.json`), 'utf8');
    // A committed result may have a key twice, which only JSON.parse accepts.
    const spelled = (text) => JSON.stringify(JSON.parse(text.trimStart()));
    const { value, conflicts } = merge(parse(read('base')), [parse(read('left')), parse(read('right'))]);
    if (conflicts.length > 0) return 'conflict';
    return spelled(stringify(value)) === spelled(read('result')) ? 'same' : 'different';
  });
  const count = (outcome) => outcomes.filter((each) => each === outcome).length;
  expect(outcomes).toHaveLength(283);
  expect(count('same')).toBeGreaterThanOrEqual(175);
  // People often change more while they merge, so some differ. A rise here needs a look at each new case.
  expect(count('different')).toBeLessThanOrEqual(40);
});
