/** How long work reports where it stands, and learns that it should stop. It stops between items, never within one. */
export class Progress {
  done = 0;
  /** The number of items, where the work can tell beforehand. */
  total: number | null = null;

  constructor(readonly signal: AbortSignal = new AbortController().signal) {}

  expect(total: number): void {
    this.total = total;
  }

  advance(items: number): void {
    this.done += items;
  }
}
