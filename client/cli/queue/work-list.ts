import type { Collection, Resource } from '../../core/index.ts';
import type { Line, Root } from '../../resources.ts';
import { schemaNamed } from '../lookup.ts';
import { type Segment, styled } from '../output.ts';

export interface QueueFilters {
  schema?: string;
  role?: string;
}

/** A line as the queue shows it. */
export interface WorkItem extends Line {
  sentBack?: boolean;
  sentBackBy?: string;
  reason?: string;
  conflicts?: number;
  claim?: { user: string; own: boolean; expires: string };
}

export type WorkList = Resource<Collection<WorkItem> & { count: number }>;

/** The user's queue. The filters also narrow its count and its claim form. */
export async function workList(root: Resource<Root>, { schema, role }: QueueFilters): Promise<WorkList> {
  // The list would take a misspelt schema for one in which nothing waits.
  const id = schema === undefined ? undefined : (await schemaNamed(root, schema)).data.id;
  return root.follow<WorkList['data']>('work', { query: { schema: id, role } });
}

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** What a person should know before they start on the line. */
export const remarksOn = ({ sentBack, sentBackBy, reason, conflicts }: WorkItem): Segment[] => [
  sentBack &&
    styled('yellow', `sent back${sentBackBy ? ` by ${sentBackBy}` : ''}${reason ? `: ${reason}` : ''}`),
  conflicts !== undefined && counted(conflicts, 'conflict'),
];
