import type { Context } from './context.ts';
import { styled } from './output.ts';

export const warn = (context: Context, text: string): void =>
  context.err.line(styled('yellow', 'Warning:'), text);

/** Prints the warnings that the server put in a reply. */
export function reportNotes(context: Context, reply: object): void {
  const { notes = [] } = reply as { notes?: string[] };
  for (const note of notes) warn(context, note);
}
