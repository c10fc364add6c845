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
  for (const place of main.places.values()) compiler.compile(place);
  refuseLoops(compiler);
  const metaRule = metaschema && compiler.compile(metaschema);

  const problems = library.problems.map(({ source, pointer, message }) =>
    source === main
      ? { pointer, message }
      : { pointer: '', message: t`The schema ${source.root.resource.uri} cannot be used at ${pointer}. ${message}` },
  );
  const violations = metaRule && problems.length === 0 ? check(metaRule, main.root.schema, budget) : problems;
  return {
    identifier: main.root.resource.uri || null,
    wanted: library.wanted,
    violations: distinct(violations).slice(0, maxViolations),
  };
}

/** A depth-first search for schemas that apply themselves to the very value that they are checking. */
function refuseLoops(compiler: Compiler): void {
  const [open, done] = [new Set<Place>(), new Set<Place>()];
  const visit = (place: Place) => {
    if (done.has(place)) return;
    open.add(place);
    for (const { target, keyword } of compiler.alwaysApplies.get(place) ?? []) {
      if (!open.has(target)) visit(target);
      else compiler.complain(place, [keyword], t`This leads back to itself without moving on in the content, so checking would never end.`);
    }
    open.delete(place);
    done.add(place);
  };
  for (const place of compiler.alwaysApplies.keys()) visit(place);
}
