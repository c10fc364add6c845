import { NetworkError, Problem } from '../../client/core/index.ts';
import type { PublishedItem } from './history.ts';

/** Content names its document and the write that brought it, so any revision can be traced to its request. */
export interface Content {
  origin: string;
  word: string;
  migrated: number[];
  filler?: string;
}

/** A write that is `unknown` got no answer, so it may be there or not. */
export type Outcome = 'acknowledged' | 'refused' | 'unknown';

/** A revision that somebody asked for. Creating a document asks for its `initial`. */
export interface Write {
  kind: 'created' | 'saved' | 'finalised' | 'reopened';
  message: string;
  role?: string;
  number: number;
  content: Content;
  outcome: Outcome;
  /** As the reply gave it. */
  id?: string;
}

/** A name that a document was to get. */
export interface Naming {
  name: string;
  outcome: Outcome;
}

/** A release that somebody asked for. */
export interface Release {
  name: string;
  outcome: Outcome;
  /** By origin, the id of each document's last final that had been acknowledged before the request. */
  finalsBefore: Map<string, string>;
  /** Its documents, as they were read just after the reply. */
  firstRead?: PublishedItem[];
}

/** The time for which somebody surely held a line: from the reply to their claim until they first asked to end it. */
export interface Hold {
  user: string;
  line: string;
  from: number;
  until: number;
}

export const keyOf = ({ content, message }: { content?: { origin?: string }; message: string }) =>
  `${content?.origin}/${message}`;

/** All that the clients asked for and were told. Nothing in it comes from the store. */
export class Ledger {
  readonly writes = new Map<string, Write>();
  /** By the document's origin, oldest first. */
  readonly namings = new Map<string, Naming[]>();
  /** The revision that was shown as published, just after a final was acknowledged. */
  readonly sightings: { final: string; shown?: string }[] = [];
  readonly releases: Release[] = [];
  /** In the order of their beginnings. */
  readonly holds: Hold[] = [];
  /** Answers that no fault excuses. */
  readonly surprises: string[] = [];
  acknowledged = 0;
  /** How many requests ended in a broken connection or a 503. */
  excused = 0;
  #words = 0;

  /** None begins another, so a search finds exactly one. */
  newWord(): string {
    return `w${++this.#words}x`;
  }

  addWrite(fields: Omit<Write, 'outcome'>): Write {
    const write: Write = { ...fields, outcome: 'unknown' };
    this.writes.set(keyOf(write), write);
    return write;
  }

  addNaming(origin: string, name: string): Naming {
    const naming: Naming = { name, outcome: 'unknown' };
    this.namings.set(origin, [...(this.namings.get(origin) ?? []), naming]);
    return naming;
  }

  addHold(user: string, line: string): Hold {
    const hold = { user, line, from: performance.now(), until: Infinity };
    this.holds.push(hold);
    return hold;
  }

  /** Asks a list of documents for a new one, and gives that if it was acknowledged. */
  addDocument(list, options?) {
    const origin = this.newWord();
    const content = { origin, word: origin, migrated: [] };
    const write = this.addWrite({ kind: 'created', message: '', number: 0, content });
    const naming = this.addNaming(origin, `name${this.newWord()}`);
    return this.settle([write, naming], list.submit({ name: naming.name, content }, options));
  }

  /** Notes how the request for these entries ended, and gives its reply if it succeeded. */
  async settle<Reply>(entries: { outcome: Outcome }[], request: Promise<Reply>): Promise<Reply | undefined> {
    try {
      const reply = await request;
      for (const entry of entries) entry.outcome = 'acknowledged';
      this.acknowledged++;
      return reply;
    } catch (error) {
      if (error instanceof Problem && [409, 507].includes(error.status)) {
        for (const entry of entries) entry.outcome = 'refused';
      } else this.excuse(error);
      return undefined;
    }
  }

  /** A fault may cause a broken connection or a 503, and nothing else. */
  excuse(error: unknown): void {
    if (error instanceof NetworkError || (error instanceof Problem && error.status === 503)) this.excused++;
    else this.surprises.push(`A client was surprised: ${String(error)}`);
  }

  /** Whether each rule about claims and publishing has something to judge. */
  get hasAllKinds(): boolean {
    const isFilled = ({ firstRead = [] }: Release) => firstRead.length > 0;
    return this.holds.length > 3 && this.sightings.length > 0 && this.releases.some(isFilled);
  }

  count(outcome: Outcome): number {
    const entries = [
      ...this.writes.values(),
      ...[...this.namings.values()].flatMap((names) => names.slice(1)),
    ];
    return entries.filter((entry) => entry.outcome === outcome).length;
  }
}
