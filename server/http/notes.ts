import type { Phrase } from '../../language/phrase.ts';
import type { State } from '../framework/representation.ts';
import type { Exchange } from './exchange.ts';

/** nginx takes 4 KB of headers by default, and `Link` can need 3 of them. */
const maxHeaderLength = 600;

/** A Display String (RFC 9651 §3.3.8), which is how a header holds text outside ASCII. */
const displayString = (text: string) =>
  `%"${text.replace(/[^ -~]+|["%]/g, (run) => encodeURIComponent(run).toLowerCase())}"`;

/**
 * Tells the caller what was ignored in their request, and returns the members to add to `state`. The header
 * `Recension-Notes` repeats the notes for a reply that has no place for them, such as bare content, a CSV or a 204.
 */
export function addNotes(
  exchange: Exchange,
  phrases: readonly Phrase[],
  state: State = {},
): State | undefined {
  if (phrases.length === 0) return undefined;
  const notes = phrases.map((phrase) => exchange.translate(phrase));
  let length = 0;
  const fitting = notes
    .map(displayString)
    .filter((note, index) => (length += note.length) <= maxHeaderLength || index === 0);
  exchange.ctx.set('Recension-Notes', fitting.join(', '));
  return { notes: [...[state.notes ?? []].flat(), ...notes] };
}
