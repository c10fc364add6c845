import { equal } from '../../../json/equal.ts';
import { hide, keepHidden } from '../../../json/mask.ts';
import { merge } from '../../../json/merge.ts';
import type { Json } from '../../../json/value.ts';
import { contentOf } from '../../state.ts';
import { CliError } from '../cli-error.ts';
import { contentDigest, type SourceFile } from '../files.ts';
import { lineOf, linesOf, revisionOf } from '../lookup.ts';
import type { SyncFolder } from './folder.ts';
import { assertCanSave, isSaved, mergeWithHead, saveWork, type Work } from './line-save.ts';
import { conflict, conflictAt, type SyncFlags } from './options.ts';
import type { Remote, RemoteDocument } from './remote.ts';
import type { Action } from './report.ts';
import type { SyncEntry, SyncState } from './state.ts';

/** What every step of a sync works with. */
export interface SyncParts {
  flags: SyncFlags;
  folder: SyncFolder;
  remote: Remote;
  state: SyncState;
}

type Revisions = Pick<SyncEntry, 'base' | 'source' | 'saved'>;

/** Records that a file, which holds `value`, is level with its document. */
export function recordLevel(
  state: SyncState,
  { id, hidden, revision }: RemoteDocument,
  path: string,
  value: Json,
  { base, source, saved }: Revisions = { base: revision, source: revision },
): Promise<void> {
  return state.remember({
    document: id,
    file: path.normalize('NFC'),
    digest: contentDigest(value),
    base,
    source,
    saved,
    hidden: hidden.length > 0 ? hidden : undefined,
  });
}

/** Whether the document has a revision that the file has not taken in. */
export const hasNews = ({ isPlaceholder, revision }: RemoteDocument, { source }: SyncEntry): boolean =>
  !isPlaceholder && revision !== source;

/**
 * Brings one file and its document level. The server is changed first, then the file, and the record last. After
 * an interruption the next run finds that what is left to do is already there, or can be merged again.
 */
export class FileSync {
  /** The file's content without what is hidden from the user, which is all that can be compared or saved. */
  readonly #visible: Json;
  readonly #entry: SyncEntry | undefined;

  constructor(
    private readonly parts: SyncParts,
    private readonly file: SourceFile,
    private readonly document: RemoteDocument,
    entry: SyncEntry | undefined,
  ) {
    this.#visible = hide(file.source.value, document.hidden);
    // A user who saw less than this one could not tell whether the rest was level.
    const sawAsMuch = entry?.hidden?.every((pointer) => document.hidden.includes(pointer)) ?? true;
    this.#entry = sawAsMuch ? entry : undefined;
  }

  async run(): Promise<Action> {
    const { file, document, parts } = this;
    const entry = this.#entry;
    if (parts.remote.isReadOnly) return this.#mirror();
    if (!entry) return this.#withoutRecord();
    const isNews = hasNews(document, entry);
    if (contentDigest(file.source.value) === entry.digest) {
      if (isNews) return this.#takeServer();
      if (file.name.normalize('NFC') !== entry.file) await this.#write(this.#visible, entry);
      return 'unchanged';
    }
    if (isNews && equal(this.#visible, document.content())) return this.#takeServer();

    const base =
      entry.base === document.revision ? document.content() : await parts.remote.contentAt(entry.base);
    if (base === undefined) return this.#withoutRecord();
    // The digest also changes with the order of keys, the spelling of numbers and hidden values.
    if (equal(this.#visible, base)) return isNews ? this.#takeServer() : this.#write(this.#visible, entry);
    if (!isNews) return this.#save({ content: this.#visible, parent: entry.base, merged: [] }, entry.source);

    const content = this.#merge(base);
    if (equal(content, document.content())) return this.#takeServer();
    // With a role, the base is already an ancestor of the line's head.
    const merged = parts.flags.role === undefined && entry.base === entry.saved ? [entry.base] : [];
    return this.#save({ content, parent: document.revision, merged }, document.revision);
  }

  /** Follows what is published. An edit in the file has nowhere to go, and is overwritten only when asked. */
  async #mirror(): Promise<Action> {
    const { file, document, parts } = this;
    const isUntouched = contentDigest(file.source.value) === this.#entry?.digest;
    if (isUntouched || parts.flags.prefer === 'server' || equal(this.#visible, document.content()))
      return this.#takeServer();
    throw new CliError(
      'conflict',
      'The file differs from what is published, and was not written by the last sync.',
      {
        advice: '--prefer server overwrites it. A sync without --published or --release saves it.',
      },
    );
  }

  /** With no base, nothing says which side changed, so only equal sides are level. */
  async #withoutRecord(): Promise<Action> {
    const { document, parts } = this;
    if (equal(this.#visible, document.content())) return this.#takeServer();
    const head = document.isPlaceholder ? await this.#equalHead() : undefined;
    if (head) return this.#write(this.#visible, { base: head, source: document.revision, saved: head });
    if (parts.flags.prefer === 'server') return this.#takeServer();
    if (parts.flags.prefer === 'file')
      return this.#save({ content: this.#visible, parent: document.revision, merged: [] }, document.revision);
    throw conflict('The file and its document differ, and no earlier sync says which of them changed.');
  }

  /** The head of one of the user's lines, if the file holds just that. */
  async #equalHead(): Promise<string | undefined> {
    for (const line of await linesOf(await this.parts.remote.document(this.document.id))) {
      const head = line.data.own && line.data.number > 0 ? await revisionOf(line) : undefined;
      if (head && equal(contentOf(head), this.#visible)) return head.data.id;
    }
    return undefined;
  }

  #merge(base: Json): Json {
    const { flags, remote } = this.parts;
    const sides = [this.#visible, this.document.content()];
    const { value, conflicts } = merge(base, sides, remote.arrayOptions);
    if (conflicts.length === 0) return value;
    if (!flags.prefer) throw conflictAt(conflicts, 'its document');
    const side = flags.prefer === 'file' ? 0 : 1;
    const resolutions = new Map(conflicts.map(({ pointer }) => [pointer, { side }]));
    return merge(base, sides, { resolutions, ...remote.arrayOptions }).value;
  }

  #takeServer(): Promise<Action> {
    const { revision, content } = this.document;
    return this.#write(content(), { base: revision, source: revision, saved: this.#entry?.saved });
  }

  async #save(work: Work, source: string): Promise<Action> {
    const { flags, remote } = this.parts;
    const line = await lineOf(await remote.document(this.document.id), flags.role);
    const head = await revisionOf(line);
    const { id } = head.data;
    if (!isSaved(head, work, flags)) {
      assertCanSave(line, flags);
      const isKnown =
        head.data.number === 0 || [work.parent, ...work.merged, this.#entry?.saved].includes(id);
      if (!isKnown) work = await mergeWithHead(line, id, work, flags);
    }
    // The edit is prepared before the save, so that a file that cannot take it leaves both sides as they were.
    const edit = this.#edit(work.content);
    const isNew = !isSaved(head, work, flags);
    const saved = isNew ? await saveWork(line, id, work, flags) : id;
    const isSource =
      flags.role !== undefined || (line.data.decider && (isNew ? flags.final : head.data.final));
    const action = await this.#write(
      work.content,
      { base: saved, source: isSource ? saved : source, saved },
      edit,
    );
    if (!isNew) return action;
    return action === 'written' ? 'merged' : 'saved';
  }

  #edit(content: Json) {
    const { folder, remote } = this.parts;
    const { value } = this.file.source;
    const { hidden } = this.document;
    return folder.edit(
      this.file,
      equal(content, this.#visible) ? value : keepHidden(value, content, hidden, remote.arrayOptions),
    );
  }

  async #write(content: Json, revisions: Revisions, edit = this.#edit(content)): Promise<Action> {
    await edit.write();
    await recordLevel(this.parts.state, this.document, this.file.name, edit.value, revisions);
    return equal(content, this.#visible) ? 'unchanged' : 'written';
  }
}
