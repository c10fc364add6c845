import { randomUUID } from 'node:crypto';
import { LongList } from '../framework/long-list.ts';
import { RawJson, type Representation } from '../framework/representation.ts';
import type { Format, FormatContext } from './format.ts';

/** How a format writes the items of a list that is a member of the state. */
export interface ListSyntax {
  /** Writes the items of a JSON array, without what opens and closes the list. */
  items: (json: string) => string;
  separator: string;
  /** The same as `items`, for a format that writes a short list in another way than a long one. */
  itemsOfShortList?: (json: string) => string;
}

export const jsonListSyntax: ListSyntax = { items: (json) => json.slice(1, -1), separator: ',' };

async function* spliced(head: string, list: LongList, tail: string, { items, separator }: ListSyntax) {
  let before = head;
  for (const batch of list.batches()) {
    yield before + items(batch);
    before = separator;
    // A socket that takes every chunk at once would otherwise leave other requests no turn.
    await new Promise(setImmediate);
  }
  yield tail;
}

/** Lets a format stream a `LongList`. The format writes a list of one marker, whose place the real items then take. */
export function streamingLongList(syntax: ListSyntax, write: Format['write']): Format['write'] {
  async function stream(
    representation: Representation,
    context: FormatContext,
    name: string,
    list: LongList,
  ) {
    const marker = new RawJson(`["${randomUUID()}"]`);
    const state = { ...representation.state, [name]: marker };
    const { body, ...rest } = await write({ ...representation, state }, context);
    const written = (syntax.itemsOfShortList ?? syntax.items)(marker.text);
    const text = body instanceof Uint8Array ? new TextDecoder().decode(body) : body;
    if (typeof text !== 'string') throw new TypeError('A long list cannot be spliced into a stream.');
    const [head = '', tail] = text.split(written);
    // A part of a page may leave the list out.
    if (tail === undefined) return { body, ...rest };
    return { body: spliced(head, list, tail, syntax), fingerprint: head + list.digest + tail, ...rest };
  }

  return (representation, context) => {
    for (const name in representation.state) {
      const data = representation.state[name];
      if (data instanceof LongList) return stream(representation, context, name, data);
    }
    return write(representation, context);
  };
}
