import { signal } from '@preact/signals';
import { type Catalogue, type Phrase, say } from '../../language/phrase.ts';

export { t } from '../../language/phrase.ts';

/** Each language under its own name for itself. A catalogue is fetched only when it is chosen. */
export const languages = {
  en: { name: 'English', load: () => Promise.resolve({ catalogue: {} }) },
  fr: { name: 'Français', load: () => import('./languages/fr.ts') },
  de: { name: 'Deutsch', load: () => import('./languages/de.ts') },
};

export type Language = keyof typeof languages;

const current = signal<{ language: Language; catalogue: Catalogue }>({ language: 'en', catalogue: {} });
let wanted: Language = 'en';

/** Says a phrase in the current language. A component that calls it is redrawn when the language changes. */
export const tr = (words: Phrase | string): string => say(words, current.value.catalogue);

export const currentLanguage = (): Language => current.value.language;

export async function setLanguage(language: Language): Promise<void> {
  wanted = language;
  const { catalogue } = await languages[language].load();
  if (wanted !== language) return; // A later choice overtook this one.
  current.value = { language, catalogue };
  document.documentElement.lang = language;
}

/** The first of the tags, such as `de-CH`, that the workbench speaks. */
export function preferredLanguage(tags: readonly string[] = navigator.languages): Language {
  const isSpoken = (tag: string): tag is Language => Object.hasOwn(languages, tag);
  return tags.map((tag) => tag.toLowerCase().replace(/-.*/, '')).find(isSpoken) ?? 'en';
}
