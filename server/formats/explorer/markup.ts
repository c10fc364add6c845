/** Text that is yet to be escaped, or JSON that is yet to be indented, and then escaped or highlighted. Each can take long. */
export interface Deferred {
  as: 'text' | 'source' | 'json';
  text: string;
}

/** HTML that is safe to send, once `htmlOf` has written it. Anything else that is put into a page is escaped. */
export class Markup {
  constructor(readonly parts: readonly (string | Deferred)[]) {}
}

/** Anything that `markup` can interpolate. False and undefined render as nothing, so `condition && …` works. */
export type Renderable = Markup | string | number | false | undefined | readonly Renderable[];

const entities: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};

export const escapeHtml = (text: string): string =>
  text.replace(/[&<>"']/g, (character) => entities[character] ?? character);

/** Longer text is deferred. */
const maxEscapedLength = 10_000;

/** Adjacent HTML is joined, so that markup has few parts. */
function addPart(parts: (string | Deferred)[], part: string | Deferred): void {
  const last = parts.at(-1);
  if (typeof part === 'string' && typeof last === 'string') parts[parts.length - 1] = last + part;
  else if (part !== '') parts.push(part);
}

function addValue(parts: (string | Deferred)[], value: Renderable): void {
  if (value === false || value === undefined) return;
  if (value instanceof Markup) for (const part of value.parts) addPart(parts, part);
  else if (typeof value === 'object') for (const item of value) addValue(parts, item);
  else {
    const text = String(value);
    addPart(parts, text.length > maxEscapedLength ? { as: 'text', text } : escapeHtml(text));
  }
}

/**
 * A template tag that builds HTML and escapes what is interpolated. It is not named `html` because Prettier would
 * then reformat the templates, adding whitespace that matters inside `pre` and `textarea`.
 */
export function markup(literals: TemplateStringsArray, ...values: Renderable[]): Markup {
  const parts: (string | Deferred)[] = [];
  for (const [index, literal] of literals.entries()) {
    addPart(parts, literal);
    addValue(parts, values[index]);
  }
  return new Markup(parts);
}

/** Renders HTML attributes. True gives the name alone, and false or undefined omits the attribute. */
export const attributes = (all: Record<string, string | number | boolean | undefined>): Renderable =>
  Object.entries(all).map(([name, value]) =>
    value === true ? markup` ${name}` : value !== false && value !== undefined && markup` ${name}="${value}"`,
  );
