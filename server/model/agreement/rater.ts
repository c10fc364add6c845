import pLimit from 'p-limit';
import type { SchemaGuide } from '../../../json/schema-guide.ts';
import { t } from '../../../language/phrase.ts';
import type { RevisionRow } from '../../store/rows.ts';
import type { SchemaBundle } from '../../validation/registry.ts';
import { runInWorker, WorkerTimeoutError } from '../../workers/pool.ts';
import type { Document } from '../documents/documents.ts';
import { workBehind } from '../documents/authorship.ts';
import { ApiError } from '../errors.ts';
import { lineId } from '../ids.ts';
import { viewOptionsOf } from '../review/history.ts';
import { flatBundleOf } from '../schemas/bundles.ts';
import type { Schema } from '../schemas/schemas.ts';
import { versionOf } from '../schemas/versions.ts';
import type { Session } from '../session.ts';
import { guideTo } from '../schemas/bundle-guide.ts';
import { rate } from './jobs.ts';
import type { Ratings } from './ratings.ts';

const jobsUrl = new URL('./jobs.ts', import.meta.url);

/** In characters of content. A smaller job takes less time than handing it to a worker. */
const maxInlineLength = 100_000;
const timeout = 120_000;

/** Only one job is on a worker at a time, which leaves the pool's other thread for validating saves. */
const oneAtATime = pLimit(1);

/** The decider's earliest final, even if it was reopened or withdrawn since. It ended the blind work. */
async function firstFinalOf(session: Session, { id, schema }: Document): Promise<RevisionRow | undefined> {
  const line = lineId(id, schema.row.decider);
  const head = await session.head(line);
  if (!head || head.number === 1) return head?.final ? head : undefined;
  const [first] = await session.store.revisions.find({ where: { line, final: true }, limit: 1 });
  return first;
}

/** The visible finals of these roles that count, and how many were saved too late to be blind work. */
export async function finalsOf(session: Session, document: Document, roles: ReadonlySet<string>) {
  const lines = document.lines.filter(({ role, head }) => head.final && roles.has(role.id));
  const rows = await Promise.all(lines.map(({ head }) => session.row('revisions', head.id)));
  const { blind, decider } = document.schema.row;
  const first = blind && rows.length > 0 ? await firstFinalOf(session, document) : undefined;
  const finals: RevisionRow[] = [];
  for (const row of rows.filter((one) => one !== undefined)) {
    // Ids sort by time. A migration's copy of a final is as old as the work that it was made from.
    const isLate = first && row.role !== decider && (await workBehind(session, row)).id > first.id;
    if (!isLate) finals.push(row);
  }
  return { finals, excluded: rows.length - finals.length };
}

/** Compares revisions of one schema's documents, by the schema's newest version. */
export class Rater {
  readonly guide: SchemaGuide;

  private constructor(private readonly schema: SchemaBundle) {
    this.guide = guideTo(schema);
  }

  static async of(session: Session, schema: Schema): Promise<Rater> {
    return new Rater(await flatBundleOf(session, versionOf(schema).id));
  }

  /** Returns undefined if the document has been purged meanwhile. */
  async rate(
    { store }: Session,
    document: Document,
    revisions: readonly RevisionRow[],
  ): Promise<Ratings | undefined> {
    // The content cache is bypassed, because a scan of a whole schema would evict the entries that are in use.
    const texts = await Promise.all(revisions.map(({ id }) => store.revisions.content(id)));
    if (!texts.every((text) => text !== undefined)) return undefined;
    const view = viewOptionsOf(document);
    const length = texts.reduce((sum, text) => sum + text.length, 0);
    if (length <= maxInlineLength) {
      // SQLite reads are synchronous, so yield to the event loop: a long count must not block other requests.
      await new Promise(setImmediate);
      return rate(this.guide, view, texts);
    }
    try {
      return await oneAtATime(() =>
        runInWorker<Ratings>(jobsUrl, 'rateInWorker', [this.schema, view, ...texts], { timeout }),
      );
    } catch (error) {
      if (!(error instanceof WorkerTimeoutError)) throw error;
      throw new ApiError('too-large', t`Comparing these revisions took too long, and was stopped.`);
    }
  }
}
