import { lazy } from '../lazy.tsx';

export { Changes } from './changes.tsx';
export type { EditorProps } from './editor.tsx';
export type { Problem } from './validation-errors.ts';
export { Value } from './value.tsx';

// CodeMirror outweighs the rest of the workbench, so these two are fetched when first shown.
export const Editor = lazy(async () => (await import('./editor.tsx')).Editor);
export const SourceField = lazy(async () => (await import('./source/source-field.tsx')).SourceField);
