// What the validator hands to other threads. They can be stopped from outside, so their budgets are unlimited.
import { LRUCache } from 'lru-cache';
import { parse } from '../../json/parse.ts';
import { Budget } from './budget.ts';
import type { Rule } from './evaluation.ts';
import type { Violation } from './faults.ts';
import { type Findings, inspect } from './inspection.ts';
import { anyDepth, type Rules } from './library.ts';
import { check, compile, textLength } from './schema.ts';

const compiled = new LRUCache<string, Rule>({ max: 100, maxSize: 4_000_000 });

export function inspectSchema(rules: Rules): Findings {
  return inspect(rules, new Budget(Infinity));
}

export function validateContent(id: string, rules: Rules, content: string): Violation[] {
  const rule = compiled.get(id) ?? compile(rules);
  compiled.set(id, rule, { size: Math.min(textLength(rules), compiled.maxSize) });
  return check(rule, parse(content, anyDepth), new Budget(Infinity));
}
