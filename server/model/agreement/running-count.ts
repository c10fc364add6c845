import pLimit from 'p-limit';
import type { DocumentRow, RevisionRow } from '../../store/rows.ts';
import type { Where } from '../../store/store.ts';
import { type Document, documentOf, isVisible } from '../documents/documents.ts';
import { workBehind } from '../documents/authorship.ts';
import { idAtPosition, lastPosition } from '../log/entries.ts';
import { batchesOf } from '../paging.ts';
import type { Session } from '../session.ts';
import type { Level } from './alpha.ts';
import { editorsOf, finalsBy, type RolePair, visibleDocuments } from './editors.ts';
import { finalsOf, Rater } from './rater.ts';
import { type Contribution, Tally } from './tally.ts';

const rowsPerBatch = 100;
const [bytesPerDocument, bytesPerCount] = [150, 150];

async function* documentBatches({ documents }: Session['store'], scopes: readonly Where<DocumentRow>[]) {
  for (const where of scopes) yield* batchesOf(documents, where, rowsPerBatch);
}

/**
 * A schema's agreement as one user sees it, kept up to date from the log. Revisions never change, so a document that
 * did is taken out of the tally by comparing its former finals again. The schema and the user's rights must stay the
 * same for as long as the count is used.
 */
export class RunningCount {
  #tally = new Tally();
  /** By document, the number of its excluded finals and the ids of the others, as one string to save memory. */
  readonly #counted = new Map<string, string>();
  #countedLength = 0;
  /** The log position up to which every change of a counted document is in the tally. Undefined if a full count is due. */
  #position?: number;
  /** The documents that a full count has yet to reach. It can take minutes, so the next request goes on where one gave up. */
  #uncounted?: AsyncIterator<DocumentRow[]>;
  readonly #oneAtATime = pLimit(1);
  readonly #roleIds: ReadonlySet<string>;

  constructor(private readonly pair: RolePair) {
    this.#roleIds = new Set([...editorsOf(pair.schema), ...pair.roles].map(({ id }) => id));
  }

  get bytes(): number {
    const documents = this.#counted.size * bytesPerDocument + this.#countedLength;
    return 1000 + documents + this.#tally.size * bytesPerCount;
  }

  /** Catches up with every write that was answered before the call, and gives the figures. */
  figures(session: Session, level: Level, signal: AbortSignal) {
    return this.#oneAtATime(async () => {
      const rater = await Rater.of(session, this.pair.schema);
      const isLogCurrent = await session.workspace.outbox.flushForRead();
      // The position is read before the documents, so a write in between is seen again next time and never missed.
      const [start, end] = [this.#position, await lastPosition(session.store)];
      // An error leaves the tally in doubt, so the position is set again only at the end.
      this.#position = undefined;
      const isCaughtUp =
        isLogCurrent && start !== undefined && (await this.#countChanges(session, rater, start, end));
      if (!isCaughtUp) this.#startOver(session);
      await this.#countRest(session, rater, signal);
      this.#position = end;
      return this.#tally.figures(rater.guide, level);
    });
  }

  #startOver(session: Session): void {
    this.#tally = new Tally();
    this.#counted.clear();
    this.#countedLength = 0;
    this.#uncounted = documentBatches(session.store, visibleDocuments(session, this.pair.schema));
  }

  async #countRest(session: Session, rater: Rater, signal: AbortSignal): Promise<void> {
    while (this.#uncounted && !signal.aborted) {
      const batch = await this.#uncounted.next();
      if (batch.done) this.#uncounted = undefined;
      const reader = session.fresh();
      const visible = batch.done ? [] : batch.value.filter((row) => isVisible(session, row));
      // Opening the documents together lets their reads share round trips.
      await Promise.all(visible.map((row) => documentOf(reader, row)));
      for (const row of visible) await this.#recount(reader, rater, row);
    }
  }

  /** Counts again the documents that the log names between two positions. Returns false if that is not enough. */
  async #countChanges(session: Session, rater: Rater, start: number, end: number): Promise<boolean> {
    const where = { schema: this.pair.schema.id };
    for (let position = start; position < end;) {
      const entries = await session.store.log.find({
        where,
        after: [idAtPosition(position)],
        limit: rowsPerBatch,
      });
      const changes = entries.filter(({ table }) => table === 'documents' || table === 'revisions');
      const reader = session.fresh();
      for (const id of new Set(changes.map(({ document }) => document))) {
        const row = await reader.row('documents', id);
        if (!(isVisible(session, row) ? await this.#recount(reader, rater, row) : !this.#counted.has(id)))
          return false;
      }
      position = Number(entries.at(-1)?.id ?? end);
      await new Promise(setImmediate);
    }
    return !this.#tally.needsRecount;
  }

  /** Replaces a document's part of the tally. Returns false if its former finals were purged, and cannot be subtracted. */
  async #recount(session: Session, rater: Rater, row: DocumentRow): Promise<boolean> {
    const document = await documentOf(session, row);
    const { finals, excluded } = await finalsOf(session, document, row.withdrawn ? new Set() : this.#roleIds);
    const counts = finals.length > 1 || excluded > 0;
    const [before, now] = [
      this.#counted.get(row.id),
      counts ? [excluded, ...finals.map(({ id }) => id)].join() : undefined,
    ];
    if (now === before) return true;

    const former =
      before === undefined
        ? { excluded: 0 }
        : await this.#formerContribution(session, rater, document, before);
    const current = await this.#contribution(session, rater, document, finals, excluded);
    if (!former || !current) return false;
    // Adding first keeps a field in its place when this is the only document that has it.
    this.#tally.add(current);
    this.#tally.subtract(former);
    this.#countedLength += (now?.length ?? 0) - (before?.length ?? 0);
    if (now === undefined) this.#counted.delete(row.id);
    else this.#counted.set(row.id, now);
    return true;
  }

  async #formerContribution(session: Session, rater: Rater, document: Document, counted: string) {
    const [excluded, ...ids] = counted.split(',');
    const finals = await Promise.all(ids.map((id) => session.row('revisions', id)));
    if (!finals.every((final) => final !== undefined)) return undefined;
    return this.#contribution(session, rater, document, finals, Number(excluded));
  }

  async #contribution(
    session: Session,
    rater: Rater,
    document: Document,
    finals: readonly RevisionRow[],
    excluded: number,
  ): Promise<Contribution | undefined> {
    const [ofPair, ofEditors] = [
      finalsBy(this.pair.roles, finals),
      finalsBy(editorsOf(this.pair.schema), finals),
    ];
    const contribution: Contribution = { excluded };
    if (ofPair.length === 2) {
      contribution.pair = await rater.rate(session, document, ofPair);
      if (!contribution.pair) return undefined;
    }
    if (ofEditors.length < 2) return contribution;
    // The pair is compared by itself, since a third editor's items can change which of theirs are paired.
    const isPair = ofEditors.every((final, at) => final === ofPair[at]);
    const ratings = isPair ? contribution.pair : await rater.rate(session, document, ofEditors);
    const authors = await Promise.all(
      ofEditors.map(async (final) => (await workBehind(session, final)).author),
    );
    return ratings && { ...contribution, editors: { ...ratings, authors } };
  }
}
