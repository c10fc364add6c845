import { lazy } from '../../components/index.ts';

export const Start = lazy(async () => (await import('./start.tsx')).Start);
