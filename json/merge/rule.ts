import type { Aligner } from '../arrays/aligner.ts';
import type { Json } from '../value.ts';
import type { Ledger } from './ledger.ts';
import type { Place } from './place.ts';
import type { SideSet, Versions } from './side-set.ts';

/** What all the steps of one merge share. */
export interface MergeContext {
  everyone: SideSet;
  arbiter: number | undefined;
  aligner: Aligner;
  ledger: Ledger;
}

/** A way to decide a value from its versions: by combining edits, by adjudicating, or by taking one side. */
export interface Rule {
  /** The merged value, or undefined if it is deleted. Conflicts and changes go into the ledger. */
  merge: (versions: Versions<Json>, place: Place) => Json | undefined;
  /** Whether `merge` would keep a value or find a conflict. Nothing is recorded. */
  keeps: (versions: Versions<Json>, place: Place) => boolean;
}
