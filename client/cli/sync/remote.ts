import type { ArrayOptions } from '../../../json/diff.ts';
import type { Json, JsonObject } from '../../../json/value.ts';
import { Problem, type Resource } from '../../core/index.ts';
import type { Document, Schema } from '../../resources.ts';
import { contentOf, parseReceived } from '../../state.ts';
import type { Context } from '../context.ts';
import {
  download,
  type ExportSource,
  openSource,
  type SourceFlags,
  splitLines,
} from '../transfer/export-source.ts';

/** A document, with the revision that its file follows. */
export interface RemoteDocument {
  id: string;
  name: string;
  revision: string;
  /** True where `initial` stands in for a final. It fills a new file, but is never written over an existing one. */
  isPlaceholder: boolean;
  /** The pointers that are hidden from the user. */
  hidden: readonly string[];
  /** Parses the content. It is kept as text, since most documents of a sync are never compared. */
  content: () => Json;
}

interface ExportRecord {
  document: string;
  name: string;
  revision: string;
  final: boolean;
  hidden: string[];
}

const isAbsent = (error: unknown) => error instanceof Problem && [404, 410].includes(error.status);

/** The server's side of a sync. */
export class Remote {
  #withdrawn: Promise<Set<string>> | undefined;

  private constructor(
    private readonly source: ExportSource,
    /** Where new documents are sent. Absent unless the user manages the schema. */
    readonly importTarget: string | undefined,
  ) {}

  static async open(context: Context, name: string, flags: SourceFlags): Promise<Remote> {
    const source = await openSource(context, name, flags);
    const documents = source.isReadOnly ? undefined : await source.schema.follow('documents');
    return new Remote(source, documents?.form() && documents.form('import')?.target);
  }

  get schema(): Resource<Schema> {
    return this.source.schema;
  }

  get isReadOnly(): boolean {
    return this.source.isReadOnly;
  }

  get arrayOptions(): ArrayOptions {
    return { arrayKeys: (this.schema.data as ArrayOptions).arrayKeys };
  }

  /** Every document that the user may see, from one request. */
  async *documents(): AsyncGenerator<RemoteDocument, void> {
    const variables = { view: 'detail', ...(!this.isReadOnly && { unfinished: 'true' }) };
    for await (const line of splitLines(download(this.source, { variables }))) {
      const { document, name, revision, final, hidden } = JSON.parse(line) as ExportRecord;
      yield {
        id: document,
        name,
        revision,
        isPlaceholder: this.source.role === undefined && !final,
        hidden,
        content: () => (parseReceived(line) as JsonObject).get('content') ?? null,
      };
    }
  }

  document(id: string): Promise<Resource<Document>> {
    return this.source.root.follow('documents').find(id);
  }

  /** A revision's content, or undefined if it was withdrawn or the user may not see it. */
  contentAt(revision: string): Promise<Json | undefined> {
    return this.source.root
      .follow('revisions')
      .find(revision)
      .then(contentOf, (error: unknown) => {
        if (isAbsent(error)) return undefined;
        throw error;
      });
  }

  /** Whether a document that `documents` did not give was withdrawn or purged, and is not just out of the user's sight. */
  async isDeleted(id: string): Promise<boolean> {
    if ((await (this.#withdrawn ??= this.#listWithdrawn())).has(id)) return true;
    // Only those who manage a schema see all of its documents.
    if (this.importTarget === undefined) return false;
    return this.document(id).then(
      () => false,
      (error: unknown) => {
        if (isAbsent(error)) return true;
        throw error;
      },
    );
  }

  async #listWithdrawn(): Promise<Set<string>> {
    const list = this.schema
      .follow('documents')
      .follow('search', { variables: { withdrawn: true, limit: 1000 } });
    const ids = new Set<string>();
    for await (const { data } of list.items<Document>()) ids.add(data.id);
    return ids;
  }
}
