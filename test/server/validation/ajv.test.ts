// A differential test: our evaluator and ajv must agree on seeded random schemas and values.
//
// Left out, because ajv 8 is not exact there:
// - Numbers that a double cannot hold, and `multipleOf` with a divisor such as 0.01. ajv computes in floating point.
// - Names such as `constructor`, which ajv finds on an object's prototype.
// - Keywords beside `$ref` up to draft 7, which ajv applies although those drafts say to ignore them.
// - A tuple beside `contains` or `uniqueItems`. ajv can skip those two when the array is shorter than the tuple.
// - An unbounded `contains` on an empty array, where ajv can reuse the result for the previous array.
// - `unevaluatedItems` with `contains` or with conditional keywords, and `unevaluatedProperties` with more than one
//   simple conditional keyword. ajv counts members that a failed branch evaluated, and loses some from passing ones.
// - `$dynamicRef` and `$recursiveRef`, which ajv supports only in part.
// `format` is left out too, since our format tests are ajv's own. suites.test.ts and keywords.test.ts cover these.
import Ajv04 from 'ajv-draft-04';
import Ajv from 'ajv';
import Ajv2019 from 'ajv/dist/2019.js';
import Ajv2020 from 'ajv/dist/2020.js';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  conditionalUnevaluatedSchema,
  randomObject,
  randomSchema,
  randomValue,
  unevaluatedSchema,
} from './random-schemas.ts';
import { saveSchema } from './support.ts';

const drafts = {
  4: { AjvClass: Ajv04, $schema: 'http://json-schema.org/draft-04/schema#' },
  6: { AjvClass: Ajv, $schema: 'http://json-schema.org/draft-06/schema#' },
  7: { AjvClass: Ajv, $schema: 'http://json-schema.org/draft-07/schema#' },
  2019: { AjvClass: Ajv2019, $schema: 'https://json-schema.org/draft/2019-09/schema' },
  2020: { AjvClass: Ajv2020, $schema: 'https://json-schema.org/draft/2020-12/schema' },
};

function createAjv(draft, { tracksEvaluated }) {
  const ajv = new drafts[draft].AjvClass({
    strict: false,
    meta: false,
    validateSchema: false,
    code: { optimize: false },
  });
  // Tracking makes ajv throw on `patternProperties` beside a failed branch. Its constructor ignores this option.
  ajv.opts.unevaluated = tracksEvaluated;
  return ajv;
}

async function expectAgreement(draft, { schemas, values, numRuns, tracksEvaluated }) {
  const ajv = createAjv(draft, { tracksEvaluated });
  const results = [];
  await fc.assert(
    fc.asyncProperty(schemas, fc.array(values, { minLength: 30, maxLength: 30 }), async (schema, samples) => {
      const ours = await saveSchema({ $schema: drafts[draft].$schema, ...schema });
      const theirs = ajv.compile(schema);
      for (const value of samples) {
        const text = JSON.stringify(value);
        const isValid = (await ours(text)).length === 0;
        expect(isValid, text).toBe(theirs(value));
        results.push(isValid);
      }
    }),
    { seed: draft, numRuns, unbiased: true, endOnFailure: true },
  );

  // Agreement would prove little if nearly every value were valid, or nearly none.
  const validShare = results.filter(Boolean).length / results.length;
  expect(validShare).toBeGreaterThan(0.25);
  expect(validShare).toBeLessThan(0.75);
}

test.each([4, 6, 7, 2019, 2020])('the evaluator agrees with ajv on random schemas of draft %i', (draft) =>
  expectAgreement(draft, {
    schemas: randomSchema(draft),
    values: randomValue,
    numRuns: 150,
    tracksEvaluated: false,
  }),
);

test.each([2019, 2020])('the evaluator agrees with ajv on unevaluated members in draft %i', (draft) =>
  expectAgreement(draft, {
    schemas: unevaluatedSchema(draft),
    values: randomValue,
    numRuns: 80,
    tracksEvaluated: true,
  }),
);

test.each([2019, 2020])(
  'the evaluator agrees with ajv on what conditional keywords evaluate in draft %i',
  (draft) =>
    expectAgreement(draft, {
      schemas: conditionalUnevaluatedSchema(),
      values: randomObject,
      numRuns: 50,
      tracksEvaluated: true,
    }),
);
