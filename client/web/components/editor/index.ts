import { lazy } from '../lazy.tsx';

export { Changes } from './changes.tsx';
export type { EditorProps } from './editor.tsx';
export type { ValidationError } from './validation-errors.ts';
export { Value } from './value.tsx';

// Both are loaded lazily, since CodeMirror is larger than the rest of the workbench.
export const Editor = lazy(async () => (await import('./editor.tsx')).Editor);
export const SourceField = lazy(async () => (await import('./source/source-field.tsx')).SourceField);
