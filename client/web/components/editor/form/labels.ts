import { stringify } from '../../../../../json/stringify.ts';
import { type Json, JsonNumber, type JsonObject } from '../../../../../json/value.ts';
import { t, tr } from '../../../language.ts';
import { asText, declaredKeys, firstOf, requiredKeys } from '../schema/keywords.ts';
import type { Library } from '../schema/registry.ts';
import { constantsOf } from '../schema/initial-value.ts';
import type { Parts } from '../schema/subschemas.ts';
import type { Choice, Variant } from '../schema/shape.ts';

/** Some schemas put a whole sentence in `title`. */
const longestTitle = 48;

const typeNames = {
  string: t`Text`,
  number: t`Number`,
  boolean: t`Yes or no`,
  object: t`Group`,
  array: t`List`,
  null: t`No value`,
};

export function wordsOf(parts: Parts): { title?: string; description?: string } {
  const title = asText(firstOf(parts, 'title'));
  const description = asText(firstOf(parts, 'description') ?? firstOf(parts, 'markdownDescription'));
  if (title?.trim() && title.length <= longestTitle) return { title, description };
  return { description: description ?? title };
}

export function choiceLabel({ value, title }: Choice): string {
  if (title) return title;
  if (value === null) return tr(t`No value`);
  if (typeof value === 'boolean') return tr(value ? t`Yes` : t`No`);
  return typeof value === 'string' && value.trim() !== '' ? value : stringify(value);
}

/** Names each variant by the best thing that tells it from the others. */
export function variantLabels(library: Library, variants: Variant[]): string[] {
  const labels = variants.map((variant) => {
    const { own, type } = variant;
    const { title } = wordsOf(own);
    if (title && variants.every((other) => other === variant || wordsOf(other.own).title !== title))
      return title;
    if (variants.every((other) => other === variant || other.type !== type)) return tr(typeNames[type]);
    const constants = constantsOf(library, variant).map(([, value]) => choiceLabel({ value }));
    if (constants.length > 0) return constants.join(', ');
    const required = requiredKeys(own);
    const keys = [...(required.size > 0 ? required : declaredKeys(own))].slice(0, 3).join(', ');
    return tr(keys && type === 'object' ? t`Group with ${keys}` : typeNames[type]);
  });
  return labels.map((label, index) =>
    labels.indexOf(label) === labels.lastIndexOf(label) ? label : `${label} (${index + 1})`,
  );
}

export function sizeLabel(value: Json[] | JsonObject): string {
  if (Array.isArray(value)) return tr(value.length === 1 ? t`1 item` : t`${value.length} items`);
  return tr(value.size === 1 ? t`1 field` : t`${value.size} fields`);
}

/** The first few plain values in a container, by which to know it when it is folded. */
export function glimpse(value: Json[] | JsonObject, isShown: (token: string) => boolean): string {
  const seen: string[] = [];
  let left = 12;
  for (const [token, entry] of value.entries()) {
    if (seen.length === 3 || left-- === 0) break;
    const text = entry instanceof JsonNumber ? entry.text : asText(entry);
    if (text && isShown(String(token))) seen.push(text.slice(0, 60));
  }
  return seen.join(' · ');
}
