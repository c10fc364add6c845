import type { Json } from '../../json/value.ts';
import type { CompiledSchema } from './evaluation.ts';

/**
 * Memoises results by schema and value. Without memoisation a recursive `oneOf` takes exponential time,
 * because each branch validates the same members again at every level.
 */
export class MemoTable<Result> {
  private results?: Map<CompiledSchema, Map<Json, Result>>;

  get(schema: CompiledSchema, value: Json): Result | undefined {
    return this.results?.get(schema)?.get(value);
  }

  set(schema: CompiledSchema, value: Json, result: Result): void {
    this.results ??= new Map();
    this.results.set(schema, (this.results.get(schema) ?? new Map<Json, Result>()).set(value, result));
  }
}
