import type { Resource } from '../../../core/index.ts';
import type { Document, Line, Revision } from '../../../resources.ts';
import type { Whereabouts } from '../../routing/addresses.ts';

/** A document, with summaries of the lines that this user may see. */
export interface Opened {
  document: Resource<Document>;
  lines: Resource<Line>[];
  place: Whereabouts;
}

/** `Array.fromAsync`, which some browsers lack. */
export async function allOf<T>(items: AsyncIterable<T>): Promise<T[]> {
  const all = [];
  for await (const item of items) all.push(item);
  return all;
}

export async function openDocument(root: Resource, place: Whereabouts, signal: AbortSignal): Promise<Opened> {
  const documents = root.follow('schemas').find(place.schema).follow('documents');
  const document = await documents.find<Document>(place.document).get({ signal });
  const lines = await allOf(document.follow('lines').items({ signal }));
  return { document, lines, place: { schema: document.data.schema, document: document.data.name } };
}

export const revisionById = ({ document }: Opened, id: string, signal?: AbortSignal) =>
  document.follow('revisions').find<Revision>(id).get({ signal });
