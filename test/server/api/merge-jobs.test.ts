// What a review's jobs do in cases that take a long history or a stopwatch to reach over HTTP.
import { describe, expect, it } from 'vitest';
import { merge } from '../../../json/merge.ts';
import { fromPlain } from '../../../json/plain.ts';
import { SchemaGuide } from '../../../json/schema-guide.ts';
import { visibleChanges, visibleConflicts } from '../../../server/model/review/merge-view.ts';
import { runJob } from '../../../server/model/review/run-job.ts';

describe("a user's view of a merge", () => {
  it('hides the hidden parts of items that two merge bases had at one index', () => {
    const [common, newer] = [1, 2].map((id) => fromPlain([{ id, cost: 5 }]));
    const baseBetween = (a, b) => (a > 0 && b > 0 ? { key: 'newer', content: newer } : undefined);
    const merged = merge(common, [common, newer, []], { baseBetween });
    expect(visibleChanges(merged, ['/0/cost']).map(({ pointer, shown }) => [pointer, shown?.base])).toEqual([
      ['/-0', '{"id":1}'],
      ['/-0.4', '{"id":2}'],
    ]);
  });

  it('groups the sides that have the same set, in whatever order', () => {
    const schema = SchemaGuide.of(fromPlain({ uniqueItems: true }));
    const sides = [[1], [1, 2], [2, 1], [1, 3]].map(fromPlain);
    const merged = merge([], sides, { schema, review: 'adjudicate' });
    expect(visibleConflicts(merged, [], schema)).toMatchObject([{ groups: [[1, 2], [0], [3]] }]);
  });
});

describe('a job on a short text', () => {
  it.each([
    ['stays on the main thread if it has few values', 20, ['old', 'new']],
    ['starts again on a worker if it has thousands of values', 5000, ['old', 'old', 'new']],
  ])('%s', async (_, length, expectedReads) => {
    const reads = [];
    async function content(id) {
      reads.push(id);
      return JSON.stringify([...Array(length).fill(0), id]);
    }
    const changes = await runJob('diff', { content }, { ids: ['old', 'new'], view: { hidden: [] } });
    expect(JSON.parse(changes)).toEqual([{ op: 'replace', pointer: `/${length}`, old: 'old', new: 'new' }]);
    expect(reads).toEqual(expectedReads);
  });
});
