import { isContainer, type Json, JsonNumber } from '../../../../json/value.ts';

/** The members that name an item, the most telling first. */
const namingKeys = [/^(name|title|label)$/i, /^(key|code|slug|sku|[_$@]?id)$/i];
const maxNameLength = 48;

export const shortName = (name: string) =>
  name.length > maxNameLength ? `${name.slice(0, maxNameLength).toWellFormed()}…` : name;

/** A name for an array's item, made from its content. A plain value needs none, since it is shown whole. */
export function itemName(
  item: Json | undefined,
  isShown: (token: string) => boolean = () => true,
): string | undefined {
  if (!isContainer(item)) return undefined;
  const texts = [...item.entries()].flatMap(([key, value]) => {
    const text = value instanceof JsonNumber ? value.text : typeof value === 'string' && value.trim();
    return text ? [{ key: String(key), text }] : [];
  });
  const named = namingKeys
    .flatMap((pattern) => texts.filter(({ key }) => pattern.test(key)))
    .find(({ key }) => isShown(key));
  const parts = named ? [named] : texts.slice(0, 3).filter(({ key }) => isShown(key));
  return shortName(parts.map(({ text }) => text).join(' · ')) || undefined;
}
