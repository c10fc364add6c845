/** What each version of a document holds at one place: first the sides, then the bases. */
export type Versions<T> = readonly (T | undefined)[];

/** The sides that have a say at one place of a merge, and the bases that they are judged against. */
export class Panel {
  constructor(
    /** Indexes into `Versions`. */
    readonly sides: readonly number[],
    /** The index of the version that two sides last shared. */
    readonly baseOf: (a: number, b: number) => number,
  ) {}

  only(sides: readonly number[]): Panel {
    return new Panel(sides, this.baseOf);
  }

  pairs(): [number, number][] {
    return this.sides.flatMap((a, at) => this.sides.slice(at + 1).map((b): [number, number] => [a, b]));
  }

  /**
   * The one rule of merging: a side yields to another when it still holds what the two last shared and the other
   * does not. This gives the sides left standing, and whether they agree. It takes no notice of their order.
   */
  judge<T>(
    versions: Versions<T>,
    same: (a: T | undefined, b: T | undefined) => boolean = Object.is,
  ): { standing: Panel; agreed: boolean; value: T | undefined } {
    const agree = (sides: readonly number[]) =>
      sides.every((side) => same(versions[side], versions[sides[0] ?? side]));
    const verdict = (standing: Panel, agreed: boolean) => ({
      standing,
      agreed,
      value: versions[standing.sides[0] ?? -1],
    });
    if (agree(this.sides)) return verdict(this, true);

    const yieldings = this.pairs().flatMap(([a, b]) => {
      const base = versions[this.baseOf(a, b)];
      const [aKept, bKept] = [same(versions[a], base), same(versions[b], base)];
      return aKept === bKept ? [] : [aKept ? { loser: a, winner: b } : { loser: b, winner: a }];
    });
    const unbeaten = this.sides.filter((side) => !yieldings.some(({ loser }) => loser === side));
    // Sides can yield to each other in a ring. They stand too, unless an unbeaten side leads to them.
    const answered = new Set(unbeaten);
    for (const side of answered)
      for (const { loser, winner } of yieldings) if (winner === side) answered.add(loser);
    const standing = this.sides.filter((side) => unbeaten.includes(side) || !answered.has(side));
    return verdict(this.only(standing), agree(standing));
  }
}
