// ConvAbuse, by Cercas Curry, Abercrombie and Rieser (EMNLP 2021, CC BY 4.0), labelled by their eight annotators.
// The expected figures are from the Python package `krippendorff`.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { optionalPart } from '../../support/optional-parts.ts';
import { addDocument, startWorld } from '../../support/world.ts';

const shared = optionalPart('shared');
const read = (name) => readFileSync(join(shared, 'suites/labels', name), 'utf8');
const near = (figure) => (figure === null ? null : expect.closeTo(figure, 8));

describe.skipIf(!shared)('agreement on real labels', () => {
  it('matches the reference at every level and for every tag', async () => {
    const { documents, alpha } = JSON.parse(read('convabuse.expected.json'));
    const items = read('convabuse.jsonl')
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    const world = await startWorld();
    const editors = Array.from({ length: 8 }, (_, at) => `editor_${at + 1}`);
    for (const name of editors.slice(2)) await world.admin.follow('roles').submit({ name });
    const properties = {
      severity: { enum: [1, 0, -1, -2, -3] },
      types: { type: 'array', uniqueItems: true, items: { enum: Object.keys(alpha.types) } },
    };
    const schema = await world.addSchema('labels', { properties }, { roles: [...editors, 'reviewer'] });
    for (const { name, labels } of items) {
      const document = await addDocument(schema, name, { severity: 1, types: [] });
      const lines = (await document.follow('lines', { query: { view: 'detail' } })).embedded('item');
      const labelled = lines.filter(({ data }) => data.name in labels);
      await Promise.all(
        labelled.map((line) => line.submit({ content: labels[line.data.name], final: true })),
      );
    }

    for (const [level, severity] of Object.entries(alpha.severity)) {
      const { data } = await schema.follow('agreement').follow('search', { variables: { level } });
      expect(data).toMatchObject({ level, rated: documents });
      expect(data.fields).toMatchObject([
        { pointer: '/severity', alpha: near(severity) },
        {
          pointer: '/types',
          tags: Object.entries(alpha.types).map(([tag, figure]) => ({ tag, alpha: near(figure) })),
        },
      ]);
    }
  }, 120_000);
});
