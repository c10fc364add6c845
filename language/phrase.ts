/**
 * Words for a person, not yet in any language. It is plain data, so it can cross threads.
 * The English template, with `{0}`, `{1}`, … for its values, is also its key in each catalogue.
 */
export interface Phrase {
  readonly template: string;
  readonly values: readonly (string | number | Phrase)[];
}

/** English templates and their translations. */
export type Catalogue = Readonly<Record<string, string>>;

const templates = new WeakMap<TemplateStringsArray, string>();

/** Marks words for translation: t`There is no role named ${name}.` */
export function t(parts: TemplateStringsArray, ...values: Phrase['values']): Phrase {
  let template = templates.get(parts);
  if (template === undefined) {
    template = parts.reduce((joined, part, index) => `${joined}{${index - 1}}${part}`);
    templates.set(parts, template);
  }
  return { template, values };
}

/** Templates come from the code and the catalogues, so there are only so many. */
const parsedTemplates = new Map<string, (string | number)[]>();

/** A template's text, with the index of a value in each of its gaps. */
function piecesOf(template: string): (string | number)[] {
  let pieces = parsedTemplates.get(template);
  if (!pieces) {
    pieces = template.split(/\{(\d+)\}/).map((piece, at) => (at % 2 === 0 ? piece : Number(piece)));
    parsedTemplates.set(template, pieces);
  }
  return pieces;
}

/** Puts a phrase into words, in English when there is no catalogue. Plain strings are users' text and stay as they are. */
export function translate(words: Phrase | string | number, catalogue?: Catalogue): string {
  if (typeof words !== 'object') return String(words);
  const template = catalogue?.[words.template] ?? words.template;
  if (words.values.length === 0) return template;
  let text = '';
  for (const piece of piecesOf(template))
    text += typeof piece === 'string' ? piece : translate(words.values[piece] ?? '', catalogue);
  return text;
}
