// The validator's jobs for worker threads. A timeout terminates a worker, so the budgets are unlimited.
import { parse } from '../../json/parse.ts';
import { createCache } from '../cache/caches.ts';
import { Budget } from './budget.ts';
import { validateValue, compileBundle, textLength } from './bundle.ts';
import type { CompiledSchema } from './evaluation.ts';
import { type InspectionResult, inspect } from './inspection.ts';
import type { Violation } from './issues.ts';
import { anyDepth, type SchemaBundle } from './registry.ts';

const compiledSchemas = createCache<CompiledSchema>('workerSchemas');

export function inspectSchema(bundle: SchemaBundle): InspectionResult {
  return inspect(bundle, new Budget(Infinity));
}

export function validateContent(id: string, bundle: SchemaBundle, content: string): Violation[] {
  const compiled = compiledSchemas.get(id) ?? compileBundle(bundle);
  compiledSchemas.set(id, compiled, { size: Math.min(textLength(bundle), compiledSchemas.maxSize) });
  return validateValue(compiled, parse(content, anyDepth), new Budget(Infinity));
}
