import { stringify } from '../../../../../json/stringify.ts';
import { type Json, JsonNumber, type JsonObject } from '../../../../../json/value.ts';
import { t, tr } from '../../../language.ts';
import { constantsOf } from '../schema/initial-value.ts';
import { asText, declaredKeys, keywordValue, requiredKeys } from '../schema/keywords.ts';
import type { SchemaRegistry } from '../schema/registry.ts';
import type { Choice, Variant } from '../schema/shape.ts';
import type { Subschemas } from '../schema/subschemas.ts';

/** A longer `title` is treated as a description, since some schemas put a whole sentence there. */
const maxTitleLength = 48;

const typeNames = {
  string: t`Text`,
  number: t`Number`,
  boolean: t`Yes or no`,
  object: t`Group`,
  array: t`List`,
  null: t`No value`,
};

export function annotationsOf(subschemas: Subschemas): { title?: string; description?: string } {
  const title = asText(keywordValue(subschemas, 'title'));
  const description = asText(
    keywordValue(subschemas, 'description') ?? keywordValue(subschemas, 'markdownDescription'),
  );
  if (title?.trim() && title.length <= maxTitleLength) return { title, description };
  return { description: description ?? title };
}

export function choiceLabel({ value, title }: Choice): string {
  if (title) return title;
  if (value === null) return tr(t`No value`);
  if (typeof value === 'boolean') return tr(value ? t`Yes` : t`No`);
  return typeof value === 'string' && value.trim() !== '' ? value : stringify(value);
}

/**
 * A distinct label for each variant, from its title, type, constants or keys, whichever first tells it apart.
 */
export function variantLabels(registry: SchemaRegistry, variants: Variant[]): string[] {
  const labels = variants.map((variant) => {
    const { own, type } = variant;
    const { title } = annotationsOf(own);
    if (title && variants.every((other) => other === variant || annotationsOf(other.own).title !== title))
      return title;
    if (variants.every((other) => other === variant || other.type !== type)) return tr(typeNames[type]);
    const constants = constantsOf(registry, variant).map(([, value]) => choiceLabel({ value }));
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

/** The first few strings and numbers in an object or array, shown while it is folded, unless its label has them. */
export function previewText(
  value: Json[] | JsonObject,
  isShown: (token: string) => boolean,
  label: string,
): string {
  const texts: string[] = [];
  let remaining = 12;
  for (const [token, entry] of value.entries()) {
    if (texts.length === 3 || remaining-- === 0) break;
    const text = entry instanceof JsonNumber ? entry.text : asText(entry);
    if (text && !label.split(/ · |[“”]/).includes(text) && isShown(String(token)))
      texts.push(text.slice(0, 60));
  }
  return texts.join(' · ');
}
