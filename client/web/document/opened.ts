import { reindent } from '../../../json/stringify.ts';
import type { Resource } from '../../core/index.ts';
import type { Whereabouts } from '../addresses.ts';
import type { DocumentData, LineData, RevisionData } from '../shapes.ts';

/** A document, with summaries of the lines that this user may see. */
export interface Opened {
  document: Resource<DocumentData>;
  lines: Resource<LineData>[];
  place: Whereabouts;
}

export async function allItems<T>(list: { items: () => AsyncIterable<Resource<T>> }): Promise<Resource<T>[]> {
  const items = [];
  for await (const item of list.items()) items.push(item);
  return items;
}

export async function openDocument(root: Resource, place: Whereabouts, signal: AbortSignal): Promise<Opened> {
  const documents = root.follow('schemas').find(place.schema).follow('documents');
  const document = await documents.find<DocumentData>(place.document).get({ signal });
  const lines = await allItems({ items: () => document.follow('lines').items<LineData>({ signal }) });
  return { document, lines, place: { schema: document.data.schema, document: document.data.name } };
}

export const revisionById = ({ document }: Opened, id: string, signal?: AbortSignal) =>
  document.follow('revisions').find<RevisionData>(id).get({ signal });

/** A resource's content laid out for reading, with every digit and the order of its keys. */
export const textOf = (resource: Resource<unknown>): string => reindent(resource.source('/content') ?? '');
