import { createRequire } from 'node:module';

// Found by the package's name, since the source and its build lie at different depths.
export const { version } = createRequire(import.meta.url)('recension/package.json') as { version: string };
