import { signal } from '@preact/signals';
import type { Resource } from '../../../core/index.ts';
import type { Line } from '../../../resources.ts';

export type Claim = Resource<Line>;

/** The line that is shown, and the next one, which loads meanwhile. */
const linesToHold = 2;

/** A failure is ignored, since the claim then lapses by itself. */
const handBack = (claim: Claim) => claim.submit({}, { form: 'release', retries: 0 }).catch(() => undefined);

/** The lines that this page holds of the shared queue. */
export class Queue {
  /** The first is the one to work on. */
  readonly claims = signal<readonly Claim[]>([]);
  readonly isClaiming = signal(true);
  readonly error = signal<unknown>(undefined);
  readonly finished = signal<{ count: number; last?: Line }>({ count: 0 });
  #filling = Promise.resolve();
  #isClosed = false;

  constructor(readonly work: Resource<unknown>) {}

  /** Claims lines until enough are held or none is left. Runs take turns, so that no line is claimed twice. */
  fill(): void {
    this.isClaiming.value = true;
    this.error.value = undefined;
    const run = this.#filling
      .then(() => this.#claimMore())
      .catch((error: unknown) => void (this.error.value = error))
      .then(() => void (this.isClaiming.value = this.#filling !== run));
    this.#filling = run;
  }

  get #needsMore(): boolean {
    return !this.#isClosed && this.claims.peek().length < linesToHold;
  }

  async #claimMore(): Promise<void> {
    while (this.#needsMore) {
      const except = this.claims.peek().map(({ data }) => data.id);
      const claim = await this.work.submit<Line>({ except }, { form: 'claim' });
      if (claim.status === 204) return;
      if (this.#isClosed) await handBack(claim);
      else this.claims.value = [...this.claims.peek(), claim];
    }
  }

  /** Goes on without a line that is no longer this user's. */
  forget(claim: Claim): void {
    this.claims.value = this.claims.peek().filter((other) => other !== claim);
    this.fill();
  }

  finish(claim: Claim): void {
    this.finished.value = { count: this.finished.peek().count + 1, last: claim.data };
    this.forget(claim);
  }

  /** Goes on to the next line, and keeps this one away from the user for a day. */
  async skip(claim: Claim): Promise<void> {
    await claim.submit({}, { form: 'skip' });
    this.forget(claim);
  }

  /** Goes on past a line that no longer waits. Unlike a skipped one, it is offered again as soon as it does. */
  async pass(claim: Claim): Promise<void> {
    await handBack(claim);
    this.forget(claim);
  }

  /** Hands back the lines that were held ready. The one that is shown stays held, so that a reload returns to it. */
  handBackUnseen(): void {
    const claims = this.claims.peek();
    claims.slice(1).forEach((claim) => void handBack(claim));
    this.claims.value = claims.slice(0, 1);
  }

  close(): void {
    this.#isClosed = true;
    this.claims.peek().forEach((claim) => void handBack(claim));
  }
}
