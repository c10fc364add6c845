import type { Resource } from '../../../core/index.ts';
import type { Document, Line, Revision, Schema } from '../../../resources.ts';
import type { DocumentPath } from '../../routing/addresses.ts';

/** A document, with summaries of the lines that this user may see. */
export interface OpenedDocument {
  schema: Schema;
  document: Resource<Document>;
  lines: Resource<Line>[];
  documentPath: DocumentPath;
}

/** Collects an async iterable into an array. It stands in for `Array.fromAsync`, which some browsers lack. */
export async function collect<T>(items: AsyncIterable<T>): Promise<T[]> {
  const all = [];
  for await (const item of items) all.push(item);
  return all;
}

async function withLines(
  schema: Schema,
  document: Resource<Document>,
  signal: AbortSignal,
): Promise<OpenedDocument> {
  const lines = await collect(document.follow('lines').items({ signal }));
  return {
    schema,
    document,
    lines,
    documentPath: { schema: document.data.schema, document: document.data.name },
  };
}

export async function openDocument(
  root: Resource,
  documentPath: DocumentPath,
  signal: AbortSignal,
): Promise<OpenedDocument> {
  const schema = await root.follow('schemas').find<Schema>(documentPath.schema).get({ signal });
  const document = await schema.follow('documents').find<Document>(documentPath.document).get({ signal });
  return withLines(schema.data, document, signal);
}

export async function openDocumentOf(line: Resource<unknown>, signal: AbortSignal): Promise<OpenedDocument> {
  const [schema, document] = await Promise.all([
    line.follow<Schema>('schema', { query: { view: 'summary' } }).get({ signal }),
    line.follow<Document>('document').get({ signal }),
  ]);
  return withLines(schema.data, document, signal);
}

export const revisionById = ({ document }: OpenedDocument, id: string, signal?: AbortSignal) =>
  document.follow('revisions').find<Revision>(id).get({ signal });
