import { lazy } from '../../../components/index.ts';

// The merge brings the form's controls with it, so that a value can be typed at once. They are too large to load always.
export const Merge = lazy(async () => (await import('./merge.tsx')).Merge);
