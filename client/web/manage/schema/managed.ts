import type { Resource } from '../../../core/index.ts';
import type { SchemaData, Status } from '../../shapes.ts';

export interface Managed extends SchemaData {
  counts: Record<Status, number>;
}

/** What each of a schema's tabs is given. */
export interface TabProps {
  schema: Resource<Managed>;
  reload: () => void;
}

export const totalOf = ({ counts }: Managed): number =>
  Object.values(counts).reduce((sum, count) => sum + count, 0);
