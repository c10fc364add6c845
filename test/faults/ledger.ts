import { NetworkError, Problem } from '../../client/core/index.ts';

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

export const keyOf = ({ content, message }: { content?: { origin?: string }; message: string }) =>
  `${content?.origin}/${message}`;

/** All that the clients asked for and were told. Nothing in it comes from the store. */
export class Ledger {
  readonly writes = new Map<string, Write>();
  /** By the document's origin, oldest first. */
  readonly namings = new Map<string, Naming[]>();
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

  count(outcome: Outcome): number {
    const entries = [
      ...this.writes.values(),
      ...[...this.namings.values()].flatMap((names) => names.slice(1)),
    ];
    return entries.filter((entry) => entry.outcome === outcome).length;
  }
}
