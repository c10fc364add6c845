import { t, type Phrase } from '../language/phrase.ts';

export interface DepthOptions {
  /** How many arrays and objects may lie within each other: 512 by default, 1,000 at most. */
  maxDepth?: number;
}

/** Everything here recurses, so no setting may allow more levels than the stack holds. */
export const depthLimit = ({ maxDepth = 512 }: DepthOptions): number => Math.min(maxDepth, 1000);

export const tooDeep = (limit: number): Phrase => t`The content is nested more than ${limit} levels deep.`;
