import { randomUUID } from 'node:crypto';
import { parse } from '../../json/parse.ts';
import type { Json } from '../../json/value.ts';
import { translate, t } from '../../language/phrase.ts';
import { cacheBounds, createCache } from '../cache/caches.ts';
import { runInWorker, WorkerTimeoutError } from '../workers/pool.ts';
import { Budget, BudgetExceededError } from './budget.ts';
import { validateValue, compileBundle, textLength } from './bundle.ts';
import type { CompiledSchema } from './evaluation.ts';
import { type InspectionResult, inspect, type SchemaViolation } from './inspection.ts';
import type { Violation } from './issues.ts';
import { anyDepth, type BundledFiles, type SchemaBundle } from './registry.ts';
import { type SchemaLookup, PinnedReferences } from './pins.ts';

export type { SchemaBundle, Violation };

/** A schema is invalid. The violations' pointers are into the schema. */
export class SchemaError extends Error {
  override name = 'SchemaError';

  constructor(
    readonly violations: SchemaViolation[],
    /** The references that lead to no schema, as they are written. */
    readonly missing: string[] = [],
  ) {
    super(violations.map(({ pointer, message }) => `#${pointer}: ${translate(message)}`).join('\n'));
  }
}

/** Validation was stopped at its time limit, so the content is not known to be valid or invalid. */
export class ValidationTimeoutError extends Error {
  override name = 'ValidationTimeout';
}

/** Work within these limits takes a few milliseconds at most, and runs on the main thread. */
const mainThreadLimits = { schemaLength: 128_000, contentLength: 64_000, steps: 20_000 };

/** A compiled schema takes about this many bytes for each character of its text. */
const compiledBytesPerCharacter = 25;

const maxReferences = 500;
const tooManyReferences = t`A schema can use at most ${maxReferences} others.`;

interface CacheEntry {
  /** The bundle's key in the workers' caches. Random, because workers are shared with other validators. */
  id: string;
  bundle: SchemaBundle;
  compiled?: CompiledSchema;
}

/**
 * Validates schemas and content. Work starts on the main thread, and moves to a worker if it is large or
 * slow.
 */
export class Validator {
  private readonly cache = createCache<CacheEntry>('compiledSchemas', {
    // A large schema is compiled only on workers, so only its text counts. The cap lets any one schema be cached.
    sizeCalculation: ({ bundle }) =>
      Math.min(
        textLength(bundle) * (isSmall(bundle) ? compiledBytesPerCharacter : 2),
        cacheBounds.compiledSchemas.maxSize,
      ),
  });

  /**
   * Checks a schema that is about to be saved, and throws a `SchemaError` if it is invalid. Returns its `$id`
   * and the stored schemas that it needs, directly or indirectly, which belong in its `SchemaBundle`.
   */
  async inspect(
    text: string,
    options: { assertFormat: boolean; lookUp: SchemaLookup; files?: BundledFiles },
  ): Promise<{ identifier: string | null; references: { uri: string; key: string }[] }> {
    const pins = new PinnedReferences(options.lookUp);
    let result: InspectionResult;
    do {
      if (pins.all.length > maxReferences)
        throw new SchemaError([{ pointer: '', message: tooManyReferences }]);
      const bundle = { text, assertFormat: options.assertFormat, files: options.files, references: pins.all };
      result =
        (isSmall(bundle) ? withinBudget((budget) => inspect(bundle, budget)) : undefined) ??
        (await runWorkerJob<InspectionResult>('inspectSchema', [bundle], textLength(bundle)));
    } while (await pins.add(result.externalReferences));
    if (result.violations.length > 0) throw new SchemaError(result.violations, result.missing);
    return { identifier: result.identifier, references: pins.all.map(({ uri, key }) => ({ uri, key })) };
  }

  /**
   * Returns the violations of a JSON text, or none if it is valid. `key` must always name the same bundle,
   * and `load` is called only on a cache miss. `parsed` holds the parsed text, if the caller has it.
   */
  async validate(
    key: string,
    load: () => Promise<SchemaBundle>,
    content: string,
    parsed?: { readonly value: Json },
  ): Promise<Violation[]> {
    const entry = this.cache.get(key) ?? this.addToCache(key, await load());
    const { id, bundle } = entry;
    const violations =
      content.length <= mainThreadLimits.contentLength && isSmall(bundle)
        ? withinBudget((budget) =>
            validateValue(
              (entry.compiled ??= compileBundle(bundle)),
              parsed ? parsed.value : parse(content, anyDepth),
              budget,
            ),
          )
        : undefined;
    return (
      violations ??
      runWorkerJob('validateContent', [id, bundle, content], textLength(bundle) + content.length)
    );
  }

  /** Frees the compiled schemas. Workers are shared, and exit by themselves when idle. */
  close(): Promise<void> {
    this.cache.clear();
    return Promise.resolve();
  }

  private addToCache(key: string, bundle: SchemaBundle): CacheEntry {
    // Another request may have loaded the same bundle meanwhile.
    const entry = this.cache.get(key) ?? { id: randomUUID(), bundle };
    this.cache.set(key, entry);
    return entry;
  }
}

function isSmall(bundle: SchemaBundle): boolean {
  return textLength(bundle) <= mainThreadLimits.schemaLength;
}

/**
 * Runs work on the main thread. Returns undefined if the work exceeds the step budget or overflows the stack.
 */
function withinBudget<Result>(work: (budget: Budget) => Result): Result | undefined {
  try {
    return work(new Budget(mainThreadLimits.steps));
  } catch (error) {
    if (error instanceof BudgetExceededError || error instanceof RangeError) return undefined;
    throw error;
  }
}

async function runWorkerJob<Result>(job: string, args: unknown[], characters: number): Promise<Result> {
  const timeout = 600 + characters / 250;
  try {
    return await runInWorker<Result>(new URL('./jobs.ts', import.meta.url), job, args, { timeout });
  } catch (error) {
    // A RangeError means a stack overflow, or a BigInt beyond the engine's limit.
    if (!(error instanceof WorkerTimeoutError || error instanceof RangeError)) throw error;
    throw new ValidationTimeoutError('Validation took too much work, and was stopped.', { cause: error });
  }
}
