import { statuses } from '../model/documents/listing.ts';
import { a, type Shape } from '../shapes/shape.ts';

export const namedShape: Shape = { id: a.uuid, name: a.text };

export const timestampedShape: Shape = { ...namedShape, created: a.time };

export const documentStatusShape = a.choice(...statuses);

export const errorsShape = a.listOf(
  a.object({ pointer: a.pointer, message: a.text, 'field?': a.text, 'line?': a.count, 'column?': a.count }),
);

/** The members that a reply to a `validate` form adds. */
export const validationResultShape: Shape = { 'valid?': a.flag, 'errors?': errorsShape };

/** Identifies a revision with its author, role and time, as in a blame or a merge. */
export const attributionShape: Shape = {
  'revision?': a.uuid,
  'name?': a.text,
  'role?': a.text,
  'author?': a.text,
  'created?': a.time,
};

export const countsShape = (...names: string[]): Shape =>
  Object.fromEntries(names.map((name) => [name, a.count]));
