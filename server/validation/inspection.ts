import { t } from '../../language/phrase.ts';
import type { Budget } from './budget.ts';
import { Compiler } from './compiler.ts';
import { distinct, maxViolations, type Violation } from './faults.ts';
import { Library, type Rules, type Wanted } from './library.ts';
import type { Place } from './resources.ts';
import { check } from './schema.ts';

export interface Findings {
  identifier: string | null;
  /** Every stored schema that was asked for. The violations hold only once each has been looked up. */
  wanted: Wanted[];
  violations: Violation[];
}

/** Looks for what would keep a schema from giving verdicts. Annotations and unknown keywords may hold anything. */
export function inspect(rules: Rules, budget: Budget): Findings {
  const library = new Library(rules);
  const { main, metaschema } = library;
  const compiler = new Compiler(library, rules.assertFormat);
  compiler.compile(main.root);
  refuseLoops(compiler, main.root);
  for (const place of main.places.values()) compiler.compile(place);
  const metaRule = metaschema && compiler.compile(metaschema);

  const problems = library.problems.map(({ source, pointer, message }) =>
    source === main
      ? { pointer, message }
      : {
          pointer: '',
          message: t`The schema ${source.root.resource.uri} cannot be used at ${pointer}. ${message}`,
        },
  );
  const violations = metaRule && problems.length === 0 ? check(metaRule, main.root.schema, budget) : problems;
  return {
    identifier: main.root.resource.uri || null,
    wanted: library.wanted,
    violations: distinct(violations).slice(0, maxViolations),
  };
}

/**
 * Refuses a loop that all content would enter, and one that is nothing but references.
 * Published schemas have other loops in corners that their users avoid, so those only fail the content that enters them.
 */
function refuseLoops(compiler: Compiler, root: Place): void {
  const search = (starts: Iterable<Place>, follows: (keyword: string) => boolean) => {
    const [open, done] = [new Set<Place>(), new Set<Place>()];
    const visit = (place: Place) => {
      if (done.has(place)) return;
      open.add(place);
      for (const { target, keyword } of compiler.alwaysApplies.get(place) ?? []) {
        if (!follows(keyword)) continue;
        if (open.has(target)) compiler.complain(place, [keyword], endless);
        else visit(target);
      }
      open.delete(place);
      done.add(place);
    };
    for (const place of starts) visit(place);
  };
  search([root], () => true);
  search(compiler.alwaysApplies.keys(), (keyword) => keyword === '$ref');
}

const endless = t`This leads back to itself without moving on in the content, so checking would never end.`;
