import { describe, expect, it } from 'vitest';
import { languages as workbenchLanguages } from '../client/web/language.ts';
import { t } from '../language/phrase.ts';
import { catalogues } from '../server/languages/catalogues.ts';
import { languages } from '../server/model/settings.ts';
import { phrasesUnder, templatesIn } from './support/phrases.ts';

const translated = languages.filter((language) => language !== 'en');
const placeholdersOf = (text) => [...new Set(text.match(/\{\d+\}/g))].sort().join();

describe('the extractor', () => {
  it('keys a phrase as the tag does, and finds those within others', () => {
    const source = 'const a = <p>{t`A \\u0041 ${t`B`} C ${1}.`}</p>; // t`No`\nformat`No`; "t`No`";';
    expect(templatesIn('made-up.tsx', source)).toEqual([t`A \u0041 ${t`B`} C ${1}.`.template, 'B']);
  });
});

it('the server and the workbench speak the same languages', () => {
  expect(Object.keys(workbenchLanguages)).toEqual(languages);
});

describe.each([
  { side: 'server', folders: ['server', 'json'], load: (language) => catalogues[language] },
  {
    side: 'workbench',
    folders: ['client/web', 'json'],
    load: async (language) => (await workbenchLanguages[language].load()).catalogue,
  },
])('the $side', ({ folders, load }) => {
  const phrases = phrasesUnder(...folders);

  describe.each(translated)('in %s', (language) => {
    it('lacks no message', async () => {
      const catalogue = await load(language);
      const missing = [...phrases].filter(([template]) => !catalogue[template]?.trim());
      expect(missing.map(([template, file]) => `${file}: ${template}`)).toEqual([]);
    });

    it('has no message that is never used', async () => {
      expect(Object.keys(await load(language)).filter((template) => !phrases.has(template))).toEqual([]);
    });

    it('keeps the placeholders of each message', async () => {
      const differing = Object.entries(await load(language)).filter(
        ([template, translation]) => placeholdersOf(template) !== placeholdersOf(translation),
      );
      expect(differing).toEqual([]);
    });
  });
});
