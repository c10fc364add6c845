import { setTimeout } from 'node:timers/promises';
import { type Client, Problem } from '../../client/core/index.ts';
import { addClaimants } from './claimants.ts';
import { publishedIn } from './history.ts';
import { type Content, Ledger, type Release, type Write } from './ledger.ts';
import { Random } from './random.ts';

const roles = ['editor_1', 'editor_2', 'reviewer'];
const decider = roles.length - 1;

/** Few enough that clients often race for a line. */
const documentsInUse = 3;

interface Known {
  id: string;
  origin: string;
  url: string;
  lines: string[];
  isBeingRenamed?: boolean;
}

type Step = (random: Random, options: { retries: number }) => Promise<unknown>;

/** Clients that create, save, finalise, reopen and rename, and note it all in a ledger. */
export class Workload {
  readonly ledger = new Ledger();
  readonly #documents: Known[] = [];
  /** By origin, each document's newest final that its decider was told of. */
  readonly #finals = new Map<string, { id: string; number: number }>();
  #schema;
  #list;
  #pause: Promise<unknown> = Promise.resolve();
  #clients: Promise<void>[] = [];
  #isStopping = false;

  constructor(
    readonly api: Client,
    private readonly seed: string,
  ) {}

  async start(clients = 8): Promise<this> {
    this.#schema = await this.api.follow('schemas').submit({ name: this.seed, content: { type: 'object' } });
    this.#list = await this.#schema.follow('documents');
    for (let count = 0; count < clients; count++) this.#addClient((...turn) => this.#edit(...turn));
    return this;
  }

  /** Adds people who compete for claims, and a decider who publishes, looks whether it shows, and makes releases. */
  async addTeam(): Promise<void> {
    const [claimants, published, releases] = await this.pauseFor(
      Promise.all([
        addClaimants(this.api, this.ledger),
        this.#schema.follow('published'),
        this.#schema.follow('releases'),
      ]),
    );
    for (const claimant of claimants) this.#addClient((...turn) => claimant.step(...turn));
    this.#addClient((...turn) => this.#publish(published, ...turn));
    this.#addClient(async (_, options) => {
      await this.#release(releases, options);
      // Each release is read twice and whole, so they come more seldom as there are more.
      await this.until(this.#hasWritten(10 + 2 * this.ledger.releases.length));
    });
  }

  /** Holds back each client's next step until `work` ends. Those who hold a line keep it meanwhile. */
  pauseFor<Result>(work: Promise<Result>): Promise<Result> {
    this.#pause = Promise.allSettled([work]);
    return work;
  }

  /** Resolves when this many more writes have been acknowledged. */
  progress(writes: number, patience?: number): Promise<void> {
    return this.until(this.#hasWritten(writes), patience);
  }

  /** Resolves when the clients have got that far, or have been stopped. */
  async until(isReached: () => boolean, patience = 300_000): Promise<void> {
    const deadline = Date.now() + patience;
    while (!isReached() && !this.#isStopping) {
      if (Date.now() > deadline) throw new Error(`Writes have stopped. ${this.ledger.surprises[0] ?? ''}`);
      await setTimeout(5);
    }
  }

  async stop(): Promise<void> {
    this.#isStopping = true;
    await Promise.all(this.#clients);
  }

  #hasWritten(writes: number): () => boolean {
    const goal = this.ledger.acknowledged + writes;
    return () => this.ledger.acknowledged >= goal;
  }

  #addClient(step: Step): void {
    this.#clients.push(this.#repeat(step, new Random(`${this.seed} ${this.#clients.length}`)));
  }

  async #repeat(step: Step, random: Random): Promise<void> {
    while (!this.#isStopping) {
      try {
        // Most repeat a write that got no answer. Those who give up leave its outcome unknown.
        await step(random, { retries: random.below(4) === 0 ? 0 : 3 });
      } catch (error) {
        this.ledger.excuse(error);
        await setTimeout(50);
      }
      await this.#pause;
    }
  }

  #edit(random: Random, options): Promise<unknown> {
    const [choice, document] = [random.below(20), random.pick(this.#documents.slice(-documentsInUse))];
    if (choice < 2 || !document) return this.#create(options);
    if (choice < 5 && !document.isBeingRenamed) return this.#rename(document, options);
    return this.#append(document, random.below(roles.length), random, options);
  }

  async #create(options): Promise<void> {
    const document = await this.ledger.addDocument(this.#list, options);
    if (!document) return;
    const { id, content } = document.data;
    const lines = roles.map((role) => document.link('line', role).href);
    this.#documents.push({ id, origin: content.origin, url: document.url, lines });
  }

  /** One at a time for a document, so that the ledger knows their order. */
  async #rename(document: Known, options): Promise<void> {
    document.isBeingRenamed = true;
    const naming = this.ledger.addNaming(document.origin, `name${this.ledger.newWord()}`);
    await this.ledger.settle([naming], this.api.open(document.url).put({ name: naming.name }, options));
    document.isBeingRenamed = false;
  }

  /** Saves in the line of the role at `index`, or reopens it. One save in `finalsOneIn` is final. */
  async #append(
    { origin, lines }: Known,
    index: number,
    random: Random,
    options,
    finalsOneIn = 4,
  ): Promise<Write> {
    const line = await this.api.open(lines[index]!).get(options);
    const message = this.ledger.newWord();
    // Some span many of a database's pages, so that a torn write would show.
    const filler = 'é'.repeat(random.below(10) === 0 ? 20_000 : 20);
    const content: Content = line.data.final
      ? line.data.content
      : { origin, word: message, migrated: [], filler };
    const kind = line.data.final ? 'reopened' : random.below(finalsOneIn) === 0 ? 'finalised' : 'saved';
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
    const isNewest = write.number > (this.#finals.get(origin)?.number ?? 0);
    if (write.id && kind === 'finalised' && index === decider && isNewest)
      this.#finals.set(origin, { id: write.id, number: write.number });
    return write;
  }

  async #publish(published, random: Random, options): Promise<void> {
    const document = random.pick(this.#documents.slice(-documentsInUse));
    if (!document) return this.#create(options);
    const { id: final, kind } = await this.#append(document, decider, random, options, 1);
    if (!final || kind !== 'finalised') return;
    const item = await published.find(document.id).catch((error) => {
      if (!(error instanceof Problem && error.status === 404)) throw error;
    });
    this.ledger.sightings.push({ final, shown: item?.data.revision });
  }

  async #release(releases, options): Promise<void> {
    const name = `release${this.ledger.newWord()}`;
    const finalsBefore = new Map([...this.#finals].map(([origin, { id }]) => [origin, id]));
    const release: Release = { name, outcome: 'unknown', finalsBefore };
    this.ledger.releases.push(release);
    const made = await this.ledger.settle([release], releases.submit({ name }, options));
    if (made) release.firstRead = await publishedIn(made, 'documents');
  }
}
