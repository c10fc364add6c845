import { setTimeout } from 'node:timers/promises';
import type { Client } from '../../client/core/index.ts';
import type { Hold, Ledger } from './ledger.ts';
import type { Random } from './random.ts';

const password = 'made-up password';
const role = 'editor_1';

/** More people than lines, so that somebody always wants a line that is held. */
const [people, lines] = [3, 2];

/** Somebody who claims a line, holds it for a moment, and hands it back. */
export class Claimant {
  #held?: { hold: Hold; line };

  constructor(
    private readonly name: string,
    private readonly work,
    private readonly ledger: Ledger,
  ) {}

  /** Claims a line, or hands back the one that is held. */
  async step(random: Random, options): Promise<void> {
    if (this.#held) {
      const { hold, line } = this.#held;
      this.#held = undefined;
      hold.until = performance.now();
      await line.submit({}, { ...options, form: 'release' });
    } else {
      const line = await this.work.submit({}, { ...options, form: 'claim' });
      if (line.status === 200) this.#held = { line, hold: this.ledger.addHold(this.name, line.data.id) };
    }
    await setTimeout(random.below(60));
  }
}

/** Makes a schema with a few waiting lines, and the people who compete for them. */
export async function addClaimants(api: Client, ledger: Ledger): Promise<Claimant[]> {
  const schema = await api.follow('schemas').submit({ name: 'queue', content: {} });
  for (let count = 0; count < lines; count++) await ledger.addDocument(schema.follow('documents'));
  return Promise.all(
    Array.from({ length: people }, async (_, index) => {
      const name = `claimant ${index}`;
      await api.follow('users').submit({ name, password });
      await schema.follow('assignments').submit({ user: name, role });
      const { token } = (await api.follow('sign-in').submit({ name, password })).data;
      return new Claimant(name, await api.with({ token }).follow('work'), ledger);
    }),
  );
}
