import { RawJson } from './representation.ts';

/** A list of JSON that is too long to hold as one text. The formats stream it, a batch of items at a time. */
export class LongList extends RawJson {
  constructor(
    /** Yields JSON arrays that are not empty. Each call restarts from the first. */
    readonly batches: () => Iterable<string>,
    /** Stands for the items in an entity tag, so it must differ whenever they do. */
    readonly digest: string,
  ) {
    super('');
    // A reader that does not stream still gets the whole list.
    Object.defineProperty(this, 'text', { get: () => joinBatches(batches()) });
  }
}

/** The items of several JSON arrays, as one array. */
export const joinBatches = (batches: Iterable<string>): string =>
  `[${Array.from(batches, (batch) => batch.slice(1, -1)).join(',')}]`;
