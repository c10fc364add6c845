import type { Line } from '../../resources.ts';

/** A line as the queue shows it. */
export interface WorkItem extends Line {
  sentBack?: boolean;
  sentBackBy?: string;
  reason?: string;
  /** On the decider's line, how many conflicts the merge has. */
  conflicts?: number;
  claim?: { user: string; own: boolean; expires: string };
}
