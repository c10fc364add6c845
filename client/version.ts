import { createRequire } from 'node:module';

// Resolved by package name, because the source file and the built file are at different depths below
// package.json.
export const { version } = createRequire(import.meta.url)('recension/package.json') as { version: string };
