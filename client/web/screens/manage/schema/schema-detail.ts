import type { Resource } from '../../../../core/index.ts';
import type { Schema, Status } from '../../../../resources.ts';

export interface Managed extends Schema {
  counts: Record<Status, number>;
}

/** What each of a schema's tabs is given. */
export interface TabProps {
  schema: Resource<Managed>;
  reload: () => void;
}

export const totalOf = ({ counts }: Managed): number =>
  Object.values(counts).reduce((sum, count) => sum + count, 0);
