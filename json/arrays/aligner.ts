import type { Json } from '../value.ts';
import { align } from './align.ts';
import type { Alignment } from './alignment.ts';
import { identify, type ArrayOptions, type Identity } from './identity.ts';
import { Serials } from './serials.ts';

export type { ArrayOptions };

/** Aligns the arrays met in one comparison of documents, and remembers the values it has seen there. */
export class Aligner {
  readonly serials = new Serials();

  constructor(private readonly options: ArrayOptions) {}

  identify(versions: Json[][], pointer: string): Identity | undefined {
    return identify(versions, pointer, this.options, this.serials);
  }

  align(before: Json[], after: Json[], pointer: string): Alignment {
    return align(before, after, this.identify([before, after], pointer), this.serials);
  }
}
