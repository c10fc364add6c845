import { type Phrase, t } from '../language/phrase.ts';

export interface DepthOptions {
  /** The deepest allowed nesting of arrays and objects: 512 by default, 1,000 at most. */
  maxDepth?: number;
  /** How many levels wrap the content, as a form does. They do not count towards `maxDepth`. */
  wrapperLevels?: number;
}

/**
 * The depth limit to apply. It is capped because this library's functions are recursive, and must not overflow
 * the stack.
 */
export const depthLimit = ({ maxDepth = 512 }: DepthOptions): number => Math.min(maxDepth, 1000);

export const tooDeep = (limit: number): Phrase => t`The content is nested more than ${limit} levels deep.`;
