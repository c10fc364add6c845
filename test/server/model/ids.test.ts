import { validate, version } from 'uuid';
import { expect, it, onTestFinished, vi } from 'vitest';
import { newId } from '../../../server/model/ids.ts';

it('makes UUIDv7s that ascend within a millisecond and when the clock goes back, each with its own random end', () => {
  const start = Date.now();
  const clock = vi.spyOn(Date, 'now');
  onTestFinished(() => clock.mockRestore());
  const ids = [start, start + 1, start - 1000].flatMap((time) => {
    clock.mockReturnValue(time);
    return Array.from({ length: 300 }, newId);
  });
  expect(ids.every((id) => validate(id) && version(id) === 7)).toBe(true);
  expect(parseInt(ids[0].replace('-', '').slice(0, 12), 16)).toBe(start);
  expect(ids).toEqual(ids.toSorted());
  expect(new Set(ids.map((id) => id.slice(-10))).size).toBe(ids.length);
});
