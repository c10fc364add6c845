import type { Resource } from '../../core/index.ts';
import { type Language, preferredLanguage, setLanguage } from '../language.ts';
import { recall, remember } from '../storage/local-storage.ts';

/** The language follows the user from browser to browser. The theme stays with the browser. */

export const currentTheme = (): string => document.documentElement.dataset.theme ?? '';

/** `light`, `dark`, or blank for the system's. */
export function setTheme(theme: string): void {
  document.documentElement.dataset.theme = theme;
  remember('theme', theme);
}

/** Before the first paint, and before anyone has signed in. */
export function restorePreferences(): Promise<void> {
  setTheme(recall('theme') ?? '');
  return setLanguage(preferredLanguage([recall('language') ?? '', ...navigator.languages]));
}

export async function adoptPreferences(me: Resource<unknown>): Promise<void> {
  const setting = me
    .follow('settings')
    .follow<{ value: string; isSet: boolean }>('item', { name: 'language' });
  const { data } = (await setting.catch(() => undefined)) ?? {};
  if (!data) return; // The language in use will do.
  // English is what a server has when nobody chose, so it does not overrule the browser.
  remember('language', data.isSet || data.value !== 'en' ? data.value : undefined);
  await restorePreferences();
}

export async function chooseLanguage(me: Resource<unknown>, language: Language): Promise<void> {
  await setLanguage(language);
  remember('language', language);
  // Only this one is sent, since the form would turn every default that it shows into a choice.
  await me.follow('settings').follow('item', { name: 'language' }).submit({ value: language });
}
