/** What each version of a document holds at one place: first the sides, then the bases, the common one first. */
export type Versions<T> = readonly (T | undefined)[];

type Same<T> = (a: T | undefined, b: T | undefined) => boolean;

interface Verdict<T> {
  standing: Panel;
  agreed: boolean;
  /** Whether every other side yielded to a standing one directly. If not, one may yet win on some part. */
  outright: boolean;
  value: T | undefined;
}

interface Yielding {
  loser: number;
  winner: number;
}

/** Which version two sides last shared. All numbers here are indexes into `Versions`. */
interface Ancestry {
  common: number;
  baseOf: (a: number, b: number) => number;
}

/** The sides that have a say at one place of a merge. Nothing here depends on their order. */
export class Panel {
  constructor(
    readonly sides: readonly number[],
    readonly ancestry: Ancestry,
  ) {}

  baseOf(a: number, b: number): number {
    return this.ancestry.baseOf(a, b);
  }

  only(sides: readonly number[]): Panel {
    return new Panel(sides, this.ancestry);
  }

  pairs(): [number, number][] {
    return this.sides.flatMap((a, at) => this.sides.slice(at + 1).map((b): [number, number] => [a, b]));
  }

  /** The sides that yield to no other, whether they agree, and if so on what. */
  judge<T>(versions: Versions<T>, same: Same<T> = Object.is): Verdict<T> {
    const agree = ({ sides }: Panel) =>
      sides.every((side) => same(versions[side], versions[sides[0] ?? side]));
    const valueOf = ({ sides }: Panel) => versions[sides[0] ?? -1];
    if (agree(this)) return { standing: this, agreed: true, outright: true, value: valueOf(this) };
    const yieldings = this.yieldings(versions, same);
    const standing = this.standing(yieldings);
    const direct = yieldings.filter(({ winner }) => standing.sides.includes(winner));
    const outright = withLosers(standing.sides, direct).size === this.sides.length;
    return { standing, agreed: agree(standing), outright, value: valueOf(standing) };
  }

  /**
   * Who is heard on the parts of a value that the standing sides dispute. A side that yielded stays if its history
   * differs: a merge that took all of one editor's values still shows that the other's were overruled.
   */
  heardWithin<T>(versions: Versions<T>, same: Same<T>, hasParts: (value: T | undefined) => boolean): Panel {
    const yieldings = this.yieldings(versions, same);
    const knowsOther = ({ loser, winner }: Yielding) =>
      this.sides.some(
        (side) => side !== loser && side !== winner && this.baseOf(loser, side) !== this.baseOf(winner, side),
      );
    const witnesses = yieldings.filter((each) => hasParts(versions[each.loser]) && knowsOther(each));
    const heard = withLosers(this.standing(yieldings).sides, witnesses);
    return this.only(this.sides.filter((side) => heard.has(side)));
  }

  /** The one rule of merging: a side yields to another if it still holds what they last shared, and that does not. */
  private yieldings<T>(versions: Versions<T>, same: Same<T>): Yielding[] {
    return this.pairs().flatMap(([a, b]) => {
      const base = versions[this.baseOf(a, b)];
      const [aKept, bKept] = [same(versions[a], base), same(versions[b], base)];
      return aKept === bKept ? [] : [aKept ? { loser: a, winner: b } : { loser: b, winner: a }];
    });
  }

  private standing(yieldings: Yielding[]): Panel {
    const unbeaten = this.sides.filter((side) => !yieldings.some(({ loser }) => loser === side));
    const answered = withLosers(unbeaten, yieldings);
    if (answered.size === this.sides.length) return this.only(unbeaten);
    // Some sides yield to each other in a ring. The oldest evidence is set aside; if the ring holds, they all stand.
    const later = yieldings.filter(
      ({ loser, winner }) => this.baseOf(loser, winner) !== this.ancestry.common,
    );
    if (later.length < yieldings.length) return this.standing(later);
    return this.only(this.sides.filter((side) => unbeaten.includes(side) || !answered.has(side)));
  }
}

/** Some sides, and all that yield to them, directly or not. */
function withLosers(sides: readonly number[], yieldings: Yielding[]): Set<number> {
  const reached = new Set(sides);
  for (const side of reached)
    for (const { loser, winner } of yieldings) if (winner === side) reached.add(loser);
  return reached;
}
