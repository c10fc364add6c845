import { randomUUID } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import { parse } from '../../json/parse.ts';
import type { Json } from '../../json/value.ts';
import { say, t } from '../../language/phrase.ts';
import { runInWorker, WorkerTimeoutError } from '../workers/pool.ts';
import { Budget, OverBudget } from './budget.ts';
import type { Rule } from './evaluation.ts';
import type { Violation } from './faults.ts';
import { type Findings, inspect } from './inspection.ts';
import { anyDepth, type Rules } from './library.ts';
import { type LookUp, Pins } from './pins.ts';
import { check, compile, textLength } from './schema.ts';

export type { Rules, Violation };

/** A schema cannot be used. The violations point into it. */
export class SchemaError extends Error {
  override name = 'SchemaError';

  constructor(readonly violations: Violation[]) {
    super(violations.map(({ pointer, message }) => `#${pointer}: ${say(message)}`).join('\n'));
  }
}

/** There is no verdict, because reaching one took too long. */
export class ValidationTimeout extends Error {
  override name = 'ValidationTimeout';
}

/** What the calling thread takes on: each is some milliseconds of work at most. */
const nearby = { schemaLength: 128_000, contentLength: 64_000, steps: 20_000 };

/** A compiled schema takes about this many bytes for each character of its text. */
const compiledBytes = 25;

const maxReferences = 500;
const tooManyReferences = t`A schema can use at most ${maxReferences} others.`;

interface Entry {
  /** Names the rules to threads, which serve other validators too. */
  id: string;
  rules: Rules;
  rule?: Rule;
}

/** Gives verdicts on schemas and content: at once when that is cheap, and otherwise from another thread. */
export class Validator {
  private readonly cache = new LRUCache<string, Entry>({
    max: 1000,
    maxSize: 48_000_000,
    sizeCalculation: ({ rules }) =>
      Math.min(textLength(rules) * (isSmall(rules) ? compiledBytes : 2), 48_000_000),
  });

  /**
   * Checks a schema that is about to be saved, and throws a SchemaError if it cannot be used.
   * Returns its `$id` and the stored schemas that it needs, directly or not, to be passed back in its `Rules`.
   */
  async inspect(
    text: string,
    options: { assertFormat: boolean; lookUp: LookUp },
  ): Promise<{ identifier: string | null; references: { uri: string; key: string }[] }> {
    const pins = new Pins(options.lookUp);
    let findings: Findings;
    do {
      if (pins.all.length > maxReferences)
        throw new SchemaError([{ pointer: '', message: tooManyReferences }]);
      const rules = { text, assertFormat: options.assertFormat, references: pins.all };
      findings =
        (isSmall(rules) ? withinBudget((budget) => inspect(rules, budget)) : undefined) ??
        (await elsewhere<Findings>('inspectSchema', [rules], textLength(rules)));
    } while (await pins.add(findings.wanted));
    if (findings.violations.length > 0) throw new SchemaError(findings.violations);
    return { identifier: findings.identifier, references: pins.all.map(({ uri, key }) => ({ uri, key })) };
  }

  /**
   * What is wrong with some JSON text; nothing if it is valid.
   * `key` names rules that never change, and `load` is called only when they are not in the cache.
   * `value` is the parsed text, if the caller has it.
   */
  async validate(
    key: string,
    load: () => Promise<Rules>,
    content: string,
    value?: Json,
  ): Promise<Violation[]> {
    const entry = this.cache.get(key) ?? this.remember(key, await load());
    const { id, rules } = entry;
    const violations =
      content.length <= nearby.contentLength && isSmall(rules)
        ? withinBudget((budget) =>
            check((entry.rule ??= compile(rules)), value ?? parse(content, anyDepth), budget),
          )
        : undefined;
    return (
      violations ?? elsewhere('validateContent', [id, rules, content], textLength(rules) + content.length)
    );
  }

  /** Frees the compiled schemas. Threads are shared, and end by themselves. */
  close(): Promise<void> {
    this.cache.clear();
    return Promise.resolve();
  }

  private remember(key: string, rules: Rules): Entry {
    // Another request may have loaded the same rules meanwhile.
    const entry = this.cache.get(key) ?? { id: randomUUID(), rules };
    this.cache.set(key, entry);
    return entry;
  }
}

function isSmall(rules: Rules): boolean {
  return textLength(rules) <= nearby.schemaLength;
}

/** Undefined when the work needs more steps, or a deeper stack, than the calling thread has. */
function withinBudget<Result>(work: (budget: Budget) => Result): Result | undefined {
  try {
    return work(new Budget(nearby.steps));
  } catch (error) {
    if (error instanceof OverBudget || error instanceof RangeError) return undefined;
    throw error;
  }
}

async function elsewhere<Result>(job: string, args: unknown[], characters: number): Promise<Result> {
  const timeout = 600 + characters / 250;
  try {
    return await runInWorker<Result>(new URL('./jobs.ts', import.meta.url), job, args, { timeout });
  } catch (error) {
    // A RangeError is a stack or a number that outgrew what the engine allows.
    if (!(error instanceof WorkerTimeoutError || error instanceof RangeError)) throw error;
    throw new ValidationTimeout('Validation took too much work, and was stopped.', { cause: error });
  }
}
