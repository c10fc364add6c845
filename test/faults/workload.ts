import { setTimeout } from 'node:timers/promises';
import type { Client } from '../../client/core/index.ts';
import { type Content, Ledger } from './ledger.ts';
import { Random } from './random.ts';

const roles = ['editor_1', 'editor_2', 'reviewer'];

/** Few enough that clients often race for a line. */
const documentsInUse = 3;

interface Known {
  origin: string;
  url: string;
  lines: string[];
  isBeingRenamed?: boolean;
}

/** Clients that create, save, finalise, reopen and rename, and note it all in a ledger. */
export class Workload {
  readonly ledger = new Ledger();
  readonly #documents: Known[] = [];
  #list;
  #clients: Promise<void>[] = [];
  #isStopping = false;

  constructor(
    readonly api: Client,
    private readonly seed: string,
  ) {}

  async start(clients = 8): Promise<this> {
    const schema = await this.api.follow('schemas').submit({ name: this.seed, content: { type: 'object' } });
    this.#list = await schema.follow('documents');
    this.#clients = Array.from({ length: clients }, (_, index) =>
      this.#work(new Random(`${this.seed} ${index}`)),
    );
    return this;
  }

  /** Resolves when this many more writes have been acknowledged. */
  async progress(writes: number, patience = 300_000): Promise<void> {
    const [goal, deadline] = [this.ledger.acknowledged + writes, Date.now() + patience];
    while (this.ledger.acknowledged < goal) {
      if (Date.now() > deadline) throw new Error(`Writes have stopped. ${this.ledger.surprises[0] ?? ''}`);
      await setTimeout(5);
    }
  }

  async stop(): Promise<void> {
    this.#isStopping = true;
    await Promise.all(this.#clients);
  }

  async #work(random: Random): Promise<void> {
    while (!this.#isStopping) {
      // Most repeat a write that got no answer. Those who give up leave its outcome unknown.
      const options = { retries: random.below(4) === 0 ? 0 : 3 };
      const [choice, document] = [random.below(20), random.pick(this.#documents.slice(-documentsInUse))];
      try {
        if (choice < 2 || !document) await this.#create(options);
        else if (choice < 5 && !document.isBeingRenamed) await this.#rename(document, options);
        else await this.#append(document, random, options);
      } catch (error) {
        this.ledger.excuse(error);
        await setTimeout(50);
      }
    }
  }

  async #create(options): Promise<void> {
    const origin = this.ledger.newWord();
    const content = { origin, word: origin, migrated: [] };
    const write = this.ledger.addWrite({ kind: 'created', message: '', number: 0, content });
    const naming = this.ledger.addNaming(origin, `name${this.ledger.newWord()}`);
    const request = this.#list.submit({ name: naming.name, content }, options);
    const document = await this.ledger.settle([write, naming], request);
    if (!document) return;
    const lines = roles.map((role) => document.link('line', role).href);
    this.#documents.push({ origin, url: document.url, lines });
  }

  /** One at a time for a document, so that the ledger knows their order. */
  async #rename(document: Known, options): Promise<void> {
    document.isBeingRenamed = true;
    const naming = this.ledger.addNaming(document.origin, `name${this.ledger.newWord()}`);
    await this.ledger.settle([naming], this.api.open(document.url).put({ name: naming.name }, options));
    document.isBeingRenamed = false;
  }

  async #append({ origin, lines }: Known, random: Random, options): Promise<void> {
    const index = random.below(roles.length);
    const line = await this.api.open(lines[index]!).get(options);
    const message = this.ledger.newWord();
    // Some span many of a database's pages, so that a torn write would show.
    const filler = 'é'.repeat(random.below(10) === 0 ? 20_000 : 20);
    const content: Content = line.data.final
      ? line.data.content
      : { origin, word: message, migrated: [], filler };
    const kind = line.data.final ? 'reopened' : random.below(4) === 0 ? 'finalised' : 'saved';
    const write = this.ledger.addWrite({
      kind,
      message,
      role: roles[index],
      number: line.data.number + 1,
      content,
    });
    const request =
      kind === 'reopened'
        ? line.submit({ message }, { ...options, form: 'reopen' })
        : line.submit({ content, message, final: kind === 'finalised' }, options);
    write.id = (await this.ledger.settle([write], request))?.data.id;
  }
}
