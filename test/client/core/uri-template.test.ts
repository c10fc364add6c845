import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { expandTemplate, variablesOf } from '../../../client/core/hal/links.ts';
import { optionalPart } from '../../support/optional-parts.ts';

const shared = optionalPart('shared');

test('a template lists its variables, and inherits none from Object', () => {
  expect(variablesOf('/{a}{/b*}{?c:3,d}')).toEqual(['a', 'b', 'c', 'd']);
  expect(expandTemplate('/{?constructor,n,b}', { n: 0, b: false })).toBe('/?n=0&b=false');
});

test.for(['spec-examples', 'spec-examples-by-section', 'extended-tests', 'negative-tests'])(
  'templates expand as the public suite’s %s say',
  (file, { skip }) => {
    skip(!shared);
    const groups = JSON.parse(readFileSync(`${shared}/suites/uri-template/${file}.json`, 'utf8'));
    expect.hasAssertions();
    for (const { variables, testcases } of Object.values(groups)) {
      for (const [template, expected] of testcases) {
        if (expected === false) expect.soft(() => expandTemplate(template, variables), template).toThrow();
        else expect.soft([expected].flat(), template).toContain(expandTemplate(template, variables));
      }
    }
  },
);
