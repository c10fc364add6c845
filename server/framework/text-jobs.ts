// Worker threads load this module by URL, and call its jobs by name.
export { reindent } from '../../json/stringify.ts';
