/**
 * Hidden and read-only fields. Each function takes patterns: JSON Pointers in which `*` matches any key or
 * index.
 */
export { hide } from './mask/hide.ts';
export { keepHidden } from './mask/keep-hidden.ts';
export { changedAt } from './mask/read-only.ts';
export { transplant } from './mask/transplant.ts';
export { covers, intersect } from './pattern.ts';
