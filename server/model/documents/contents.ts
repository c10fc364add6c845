// What a request asks of a content's JSON. None of it holds up another request if the content is large.
import { runBySize } from '../../workers/offload.ts';
import { areEqual, compact, pickFields, textAt } from './content-jobs.ts';
import { applyEdit, type Edit, type EditLimits } from './edits.ts';

const jobsUrl = new URL('./content-jobs.ts', import.meta.url);
const editsUrl = new URL('./edits.ts', import.meta.url);

/** The value at a pointer as JSON, or undefined if there is none. */
export const valueIn = async (content: string, pointer: string): Promise<string | undefined> =>
  runBySize(content.length, jobsUrl, textAt, content, pointer);

/** A JSON object with the values that the content has at these pointers, each under its pointer. */
export const fieldsIn = (content: string, pointers: readonly string[]): string | Promise<string> =>
  runBySize(content.length, jobsUrl, pickFields, content, pointers);

/** Whether two contents mean the same. Key order and the spelling of a number are no difference. */
export const isSameContent = async (first: string, second: string): Promise<boolean> =>
  first === second || runBySize(first.length + second.length, jobsUrl, areEqual, first, second);

/** Typed text as compact JSON, or undefined if it is not JSON. */
export const typedContent = async (typed: string, maxDepth: number): Promise<string | undefined> =>
  runBySize(typed.length, jobsUrl, compact, typed, maxDepth);

export async function editedContent(
  content: string,
  edit: Edit,
  { maxDepth, maxPatchOperations }: EditLimits,
): Promise<string> {
  const size = content.length + ('text' in edit ? edit.text.length : 0);
  return runBySize(size, editsUrl, applyEdit, content, edit, { maxDepth, maxPatchOperations });
}
