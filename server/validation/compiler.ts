import { formatPointer } from '../../json/pointer.ts';
import type { Json } from '../../json/value.ts';
import { type Phrase, t } from '../../language/phrase.ts';
import type { Check, Rule } from './evaluation.ts';
import { keywordsOf } from './keywords/index.ts';
import { Malformed, Site } from './keywords/site.ts';
import type { Library } from './library.ts';
import { Pattern, toRegExp } from './patterns/pattern.ts';
import type { Place, Resource } from './resources.ts';

const refuseAll: Check = (_, evaluation) => evaluation.fail({ types: [], values: [] });

/** Turns schemas into rules. Whatever is wrong with them goes to the library's problems. */
export class Compiler {
  /** For each place, those that it applies to the same value whatever that value is, and by which keyword. */
  readonly alwaysApplies = new Map<Place, { target: Place; keyword: string }[]>();
  private readonly pending: [Place, Rule][] = [];
  private readonly resources = new Set<Resource>();
  private readonly patterns = new Map<string, Pattern>();

  constructor(
    readonly library: Library,
    readonly assertFormat: boolean,
  ) {}

  /** The rule for a place, with everything that it leads to. */
  compile(place: Place): Rule {
    const rule = this.ruleFor(place);
    // A queue that grows as it is read, since a chain of references can be longer than the stack is deep.
    for (const next of this.pending) this.fill(...next);
    this.pending.length = 0;
    return rule;
  }

  /** The rule for a place, which stays empty until its turn comes. */
  ruleFor(place: Place): Rule {
    if (place.rule) return place.rule;
    const { resource } = place;
    const rule = (place.rule = { resource, checks: [], tracksEvaluated: false });
    this.pending.push([place, rule]);
    if (!this.resources.has(resource)) {
      this.resources.add(resource);
      for (const anchor of resource.dynamicAnchors.values()) this.ruleFor(anchor);
    }
    return rule;
  }

  pattern(source: string): Pattern | undefined {
    const native = this.patterns.has(source) ? undefined : toRegExp(source);
    if (native) this.patterns.set(source, new Pattern(native));
    return this.patterns.get(source);
  }

  complain({ resource, pointer }: Place, path: readonly (string | number)[], message: Phrase): void {
    const { source } = resource;
    this.library.problems.push({ source, pointer: pointer + formatPointer(path), message });
  }

  private fill(place: Place, rule: Rule): void {
    const { schema, resource } = place;
    if (schema === false) rule.checks.push(refuseAll);
    if (typeof schema === 'boolean') return;
    if (!(schema instanceof Map)) {
      this.complain(place, [], t`A schema must be an object, true or false.`);
      return;
    }

    const isOnlyReference = resource.dialect.draft <= 7 && schema.has('$ref');
    for (const [name, keyword] of keywordsOf(resource.dialect)) {
      const value: Json | undefined = schema.get(name);
      if (value === undefined || (isOnlyReference && name !== '$ref')) continue;
      try {
        const check = keyword(new Site(this, place, name, value));
        if (check) rule.checks.push(check);
        rule.tracksEvaluated ||= name.startsWith('unevaluated');
      } catch (error) {
        if (!(error instanceof Malformed)) throw error;
        this.complain(place, error.path, error.phrase);
      }
    }
  }
}
