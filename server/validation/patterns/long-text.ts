// The built-in engine keeps its backtracking points on a stack of fixed size, which a few million repetitions
// overflow. This engine is slower, but its stack grows. It decides only the order of attempts, and leaves each
// character and assertion to the built-in engine.
import type { AST } from '@eslint-community/regexpp';

/** Does one step of a match. Returns the next step, or `undefined` to backtrack. */
type Step = (run: Run) => Step | undefined;

const accept: Step = () => accept;

/** One attempt to match, with the backtracking points that it has left behind. */
class Run {
  /** Pairs of a step's number and a position, or of a register's complement and the value to restore. */
  private stack = new Int32Array(64);
  private height = 0;

  constructor(
    private readonly alternatives: readonly Step[],
    readonly text: string,
    public position: number,
    /** Counts of repetitions, and the positions where repetitions and captures start and end. */
    readonly registers: number[],
  ) {}

  matches(first: Step): boolean {
    let step: Step | undefined = first;
    while (step && step !== accept) step = step(this) ?? this.backtrack();
    return step === accept;
  }

  /** Leaves a backtracking point, from which the numbered alternative is tried. */
  fork(alternative: number): void {
    this.push(alternative, this.position);
  }

  set(register: number, value: number): void {
    const before = this.registers[register] ?? -1;
    if (value !== before) this.push(~register, before);
    this.registers[register] = value;
  }

  get(register: number): number {
    return this.registers[register] ?? -1;
  }

  private push(key: number, value: number): void {
    if (this.height === this.stack.length) {
      const larger = new Int32Array(2 * this.height);
      larger.set(this.stack);
      this.stack = larger;
    }
    this.stack[this.height++] = key;
    this.stack[this.height++] = value;
  }

  private backtrack(): Step | undefined {
    while (this.height > 0) {
      const value = this.stack[--this.height] ?? 0;
      const key = this.stack[--this.height] ?? 0;
      if (key >= 0) {
        this.position = value;
        return this.alternatives[key];
      }
      this.registers[~key] = value;
    }
    return undefined;
  }
}

/** Matches as `RegExp.test` does (ECMA-262 §22.2.2), on a text of any length. */
export class LongTextMatcher {
  private readonly alternatives: Step[] = [];
  private readonly registers = new Map<AST.Node, number>();
  private readonly first: Step;

  constructor(
    pattern: AST.Pattern,
    private readonly flags: string,
  ) {
    const here = this.alternation(pattern.alternatives, accept);
    const further = this.leaf('[^]', (run) => search(run));
    const search: Step = this.either(here, further);
    this.first = search;
  }

  /** False for a lookbehind beside a backreference, since lookbehinds are left whole to the built-in engine. */
  static supports({ raw }: AST.Pattern): boolean {
    return !(/\(\?<[=!]/.test(raw) && /\\[1-9k]/.test(raw));
  }

  test(text: string): boolean {
    return new Run(this.alternatives, text, 0, []).matches(this.first);
  }

  private either(first: Step, second: Step): Step {
    const alternative = this.alternatives.push(second) - 1;
    return (run) => {
      run.fork(alternative);
      return first;
    };
  }

  private alternation(alternatives: AST.Alternative[], next: Step): Step {
    return alternatives
      .map(({ elements }) => elements.reduceRight((rest, element) => this.element(element, rest), next))
      .reduceRight((rest, first) => this.either(first, rest));
  }

  private element(node: AST.Element, next: Step): Step {
    if (node.type === 'Quantifier') return this.repetition(node, next);
    if (node.type === 'Backreference') return this.backreference(node, next);
    if (node.type === 'CapturingGroup' && node.references.length > 0) return this.capture(node, next);
    if (node.type === 'Group' || node.type === 'CapturingGroup')
      return this.alternation(node.alternatives, next);
    if (node.type === 'Assertion' && node.kind === 'lookahead') return this.lookahead(node, next);
    return this.leaf(node.raw, next);
  }

  private leaf(source: string, next: Step): Step {
    const sticky = new RegExp(source, `${this.flags}y`);
    return (run) => {
      sticky.lastIndex = run.position;
      if (!sticky.test(run.text)) return undefined;
      run.position = sticky.lastIndex;
      return next;
    };
  }

  private repetition(node: AST.Quantifier, next: Step): Step {
    const { element, min, max, greedy } = node;
    const isCharacter = element.type.startsWith('Character');
    if (isCharacter && min === max) return this.leaf(node.raw, next);
    const [count, start] = this.registersOf(node);
    const captures = capturesIn(element).map((group) => this.registersOf(group)[1]);
    const body = this.element(element, (run) => {
      const done = run.get(count);
      if (done >= min && !isCharacter && run.position === run.get(start)) return undefined;
      if (done < min || max < Infinity) run.set(count, done + 1);
      return decide;
    });
    const again: Step = (run) => {
      if (!isCharacter) run.set(start, run.position);
      for (const end of captures) run.set(end, -1);
      return body;
    };
    const choose = greedy ? this.either(again, next) : this.either(next, again);
    const decide: Step = (run) => (run.get(count) < min ? again : run.get(count) < max ? choose : next);
    return (run) => {
      run.set(count, 0);
      return decide;
    };
  }

  private capture(group: AST.CapturingGroup, next: Step): Step {
    const [start, end] = this.registersOf(group);
    const mark =
      (register: number, then: Step): Step =>
      (run) => {
        run.set(register, run.position);
        return then;
      };
    return mark(start, this.alternation(group.alternatives, mark(end, next)));
  }

  private backreference({ resolved }: AST.Backreference, next: Step): Step {
    const groups = [resolved].flat().map((group) => this.registersOf(group));
    const fold = (text: string) => (this.flags.includes('i') ? text.toLowerCase() : text);
    return (run) => {
      const bounds = groups.find(([, end]) => run.get(end) >= 0);
      const captured = bounds ? run.text.slice(run.get(bounds[0]), run.get(bounds[1])) : '';
      const found = run.text.slice(run.position, (run.position += captured.length));
      return fold(found) === fold(captured) ? next : undefined;
    };
  }

  private lookahead({ alternatives, negate }: AST.LookaheadAssertion, next: Step): Step {
    const first = this.alternation(alternatives, accept);
    return (run) => {
      const ahead = new Run(this.alternatives, run.text, run.position, run.registers.slice());
      if (ahead.matches(first) === negate) return undefined;
      ahead.registers.forEach((value, register) => run.set(register, value));
      return next;
    };
  }

  /** The two registers that belong to a repetition or a capture. */
  private registersOf(node: AST.Node): [number, number] {
    const first = this.registers.get(node) ?? 2 * this.registers.size;
    this.registers.set(node, first);
    return [first, first + 1];
  }
}

/** The groups within an element that a backreference refers to. */
function capturesIn(node: AST.Element): AST.CapturingGroup[] {
  if (node.type === 'Quantifier') return capturesIn(node.element);
  const inner =
    'alternatives' in node ? node.alternatives.flatMap(({ elements }) => elements.flatMap(capturesIn)) : [];
  return node.type === 'CapturingGroup' && node.references.length > 0 ? [node, ...inner] : inner;
}
