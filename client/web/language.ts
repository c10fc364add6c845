import { signal } from '@preact/signals';
import { type Catalogue, type Phrase, translate } from '../../language/phrase.ts';

export { t } from '../../language/phrase.ts';

/**
 * The supported languages, each with its native name. A catalogue is fetched only when its language is
 * chosen.
 */
export const languages = {
  en: { name: 'English', load: () => Promise.resolve({ catalogue: {} }) },
  fr: { name: 'Français', load: () => import('./languages/fr.ts') },
  de: { name: 'Deutsch', load: () => import('./languages/de.ts') },
};

export type Language = keyof typeof languages;

const current = signal<{ language: Language; catalogue: Catalogue }>({ language: 'en', catalogue: {} });
let requested: Language = 'en';

/**
 * Translates a phrase into the current language. A component that calls this re-renders when the language
 * changes.
 */
export const tr = (phrase: Phrase | string): string => translate(phrase, current.value.catalogue);

export const currentLanguage = (): Language => current.value.language;

export async function setLanguage(language: Language): Promise<void> {
  requested = language;
  const { catalogue } = await languages[language].load();
  if (requested !== language) return; // Another language was chosen while this one loaded.
  current.value = { language, catalogue };
  document.documentElement.lang = language;
}

/** The first supported language among tags such as `de-CH`, or else English. */
export function preferredLanguage(tags: readonly string[] = navigator.languages): Language {
  const isSupported = (tag: string): tag is Language => Object.hasOwn(languages, tag);
  return tags.map((tag) => tag.toLowerCase().replace(/-.*/, '')).find(isSupported) ?? 'en';
}
