/** HTML that is safe to send. Anything else that is put into a page is escaped. */
export class Markup {
  constructor(readonly text: string) {}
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

function textOf(value: Renderable): string {
  if (value === false || value === undefined) return '';
  if (value instanceof Markup) return value.text;
  if (typeof value === 'object') return value.map(textOf).join('');
  return String(value).replace(/[&<>"']/g, (character) => entities[character] ?? character);
}

/**
 * A template tag that builds HTML and escapes what is interpolated. It is not named `html` because Prettier would
 * then reformat the templates, adding whitespace that matters inside `pre` and `textarea`.
 */
export const markup = (parts: TemplateStringsArray, ...values: Renderable[]): Markup =>
  new Markup(parts.reduce((text, part, index) => text + textOf(values[index - 1]) + part));

/** Renders HTML attributes. True gives the name alone, and false or undefined omits the attribute. */
export const attributes = (all: Record<string, string | number | boolean | undefined>): Renderable =>
  Object.entries(all).map(([name, value]) =>
    value === true ? markup` ${name}` : value !== false && value !== undefined && markup` ${name}="${value}"`,
  );
