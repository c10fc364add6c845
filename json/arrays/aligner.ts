import type { Json } from '../value.ts';
import { align } from './align.ts';
import type { Alignment } from './alignment.ts';
import { type ArrayOptions, identify, type Identity } from './identity.ts';
import { Interner } from './interner.ts';

export type { ArrayOptions };

/** Aligns the arrays of one diff, merge or blame. They share an interner, so each value is interned only once. */
export class Aligner {
  readonly interner = new Interner();

  constructor(private readonly options: ArrayOptions) {}

  identify(versions: Json[][], pointer: string): Identity | undefined {
    return identify(versions, pointer, this.options, this.interner);
  }

  align(before: Json[], after: Json[], pointer: string): Alignment {
    return align(before, after, this.identify([before, after], pointer), this.interner);
  }
}
