/**
 * One value as each version of the document has it: the sides first, then the common base, then any other merge
 * bases. `undefined` means that the value is absent.
 */
export type Versions<T> = readonly (T | undefined)[];

type Equality<T> = (a: T | undefined, b: T | undefined) => boolean;

interface Comparison<T> {
  /** The sides that no other side overrides. */
  winners: SideSet;
  /** Whether all the winners have the same value. */
  agreed: boolean;
  /**
   * Whether a winner directly overrides every other side. If not, a losing side may still win on a member or an
   * item.
   */
  isDirect: boolean;
  /** The first winner's value, which is the merged value if `agreed`. */
  value: T | undefined;
}

/** The winner changed the value since the two sides' merge base, and the loser did not. */
interface Override {
  loser: number;
  winner: number;
}

/** The merge bases: the one common to all sides, and that of each pair. Every number is an index into `Versions`. */
interface Ancestry {
  common: number;
  baseOf: (a: number, b: number) => number;
}

/**
 * The sides that take part in merging one value, and the rule that picks among them: a side that changed the
 * value overrides a side that did not. The result never depends on the order of the sides.
 */
export class SideSet {
  constructor(
    readonly sides: readonly number[],
    readonly ancestry: Ancestry,
  ) {}

  baseOf(a: number, b: number): number {
    return this.ancestry.baseOf(a, b);
  }

  only(sides: readonly number[]): SideSet {
    return new SideSet(sides, this.ancestry);
  }

  pairs(): [number, number][] {
    return this.sides.flatMap((a, at) => this.sides.slice(at + 1).map((b): [number, number] => [a, b]));
  }

  /** The pairs of sides whose values differ. */
  differingPairs<T>(versions: Versions<T>, same: Equality<T>): [number, number][] {
    return this.pairs().filter(([a, b]) => !same(versions[a], versions[b]));
  }

  /** The merge bases of the pairs of sides. A lone side has the common base. */
  pairBases(): number[] {
    const bases = new Set(this.pairs().map(([a, b]) => this.baseOf(a, b)));
    return bases.size > 0 ? [...bases] : [this.ancestry.common];
  }

  /** The common base, and then every other merge base. */
  bases(): number[] {
    return [...new Set([this.ancestry.common, ...this.pairBases()])];
  }

  /** One side's merge bases with the others, and then the common base. */
  basesOf(side: number): number[] {
    const others = this.sides.filter((other) => other !== side);
    return [...new Set([...others.map((other) => this.baseOf(side, other)), this.ancestry.common])];
  }

  /** Applies the three-way rule to each pair of sides, and reports the winners and whether they agree. */
  compare<T>(versions: Versions<T>, same: Equality<T> = Object.is): Comparison<T> {
    const agree = ({ sides }: SideSet) =>
      sides.every((side) => same(versions[side], versions[sides[0] ?? side]));
    const valueOf = ({ sides }: SideSet) => versions[sides[0] ?? -1];
    if (agree(this)) return { winners: this, agreed: true, isDirect: true, value: valueOf(this) };
    const overrides = this.overrides(versions, same);
    const winners = this.winners(overrides);
    const direct = overrides.filter(({ winner }) => winners.sides.includes(winner));
    const isDirect = withLosers(winners.sides, direct).size === this.sides.length;
    return { winners, agreed: agree(winners), isDirect, value: valueOf(winners) };
  }

  /**
   * The sides that take part in merging the members or items of a value: the winners, and each loser whose merge
   * bases differ from those of the side that overrode it.
   *
   * Such a loser still carries information. An earlier merge that took all of one editor's values equals that
   * editor's side, but it also records that the other editor's values were rejected.
   */
  forChildren<T>(
    versions: Versions<T>,
    same: Equality<T>,
    hasChildren: (value: T | undefined) => boolean,
  ): SideSet {
    const overrides = this.overrides(versions, same);
    const hasOtherBases = ({ loser, winner }: Override) =>
      this.sides.some(
        (side) => side !== loser && side !== winner && this.baseOf(loser, side) !== this.baseOf(winner, side),
      );
    const informative = overrides.filter((each) => hasChildren(versions[each.loser]) && hasOtherBases(each));
    const included = withLosers(this.winners(overrides).sides, informative);
    return this.only(this.sides.filter((side) => included.has(side)));
  }

  /**
   * The three-way rule for each pair of sides: if only one differs from their merge base, it overrides the
   * other.
   */
  private overrides<T>(versions: Versions<T>, same: Equality<T>): Override[] {
    return this.pairs().flatMap(([a, b]) => {
      const base = versions[this.baseOf(a, b)];
      const [aKept, bKept] = [same(versions[a], base), same(versions[b], base)];
      return aKept === bKept ? [] : [aKept ? { loser: a, winner: b } : { loser: b, winner: a }];
    });
  }

  private winners(overrides: Override[]): SideSet {
    const unbeaten = this.sides.filter((side) => !overrides.some(({ loser }) => loser === side));
    const covered = withLosers(unbeaten, overrides);
    if (covered.size === this.sides.length) return this.only(unbeaten);
    // Some sides override each other in a cycle. Drop the overrides that rest on the oldest base and try again.
    // If the cycle remains, all its sides are winners.
    const later = overrides.filter(
      ({ loser, winner }) => this.baseOf(loser, winner) !== this.ancestry.common,
    );
    if (later.length < overrides.length) return this.winners(later);
    return this.only(this.sides.filter((side) => unbeaten.includes(side) || !covered.has(side)));
  }
}

/** The given sides, plus every side that they override directly or transitively. */
function withLosers(sides: readonly number[], overrides: Override[]): Set<number> {
  const reached = new Set(sides);
  for (const side of reached)
    for (const { loser, winner } of overrides) if (winner === side) reached.add(loser);
  return reached;
}
