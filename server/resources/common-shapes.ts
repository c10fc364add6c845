import { statuses } from '../model/documents/listing.ts';
import { a, type Shape } from '../shapes/shape.ts';

export const named: Shape = { id: a.uuid, name: a.text };

export const made: Shape = { ...named, created: a.time };

export const documentStatus = a.choice(...statuses);

export const errorsShape = a.listOf(
  a.object({ pointer: a.pointer, message: a.text, 'field?': a.text, 'line?': a.count, 'column?': a.count }),
);

/** What the reply to a `validate` form adds. */
export const verdict: Shape = { 'valid?': a.flag, 'errors?': errorsShape };

/** Who made a revision, and where. */
export const credit: Shape = {
  'revision?': a.uuid,
  'name?': a.text,
  'role?': a.text,
  'author?': a.text,
  'created?': a.time,
};

export const counts = (...names: string[]): Shape => Object.fromEntries(names.map((name) => [name, a.count]));
