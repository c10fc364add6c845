/** HTML that is safe to send. Anything else that is put into a page is escaped. */
export class Markup {
  constructor(readonly text: string) {}
}

/** False and undefined add nothing. */
export type Piece = Markup | string | number | false | undefined | readonly Piece[];

const entities: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};

function textOf(piece: Piece): string {
  if (piece === false || piece === undefined) return '';
  if (piece instanceof Markup) return piece.text;
  if (typeof piece === 'object') return piece.map(textOf).join('');
  return String(piece).replace(/[&<>"']/g, (character) => entities[character] ?? character);
}

/** It is not called `html`, because a formatter would then add blanks that matter inside `pre` and `textarea`. */
export const markup = (parts: TemplateStringsArray, ...pieces: Piece[]): Markup =>
  new Markup(parts.reduce((text, part, index) => text + textOf(pieces[index - 1]) + part));

/** True gives the bare name, and false or undefined nothing. */
export const attributes = (all: Record<string, string | number | boolean | undefined>): Piece =>
  Object.entries(all).map(([name, value]) =>
    value === true ? markup` ${name}` : value !== false && value !== undefined && markup` ${name}="${value}"`,
  );
