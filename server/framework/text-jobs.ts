// Worker threads load this module by URL, and call its jobs by name.
import { readJson } from '../../json/source.ts';

export { reindent } from '../../json/stringify.ts';

export const compactJson = (text: string, maxDepth: number): string => readJson(text, { maxDepth }).text;
