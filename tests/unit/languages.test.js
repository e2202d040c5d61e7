import { expect, test } from '@playwright/test';
import { LANGUAGES } from '../../client/languages/languages.ts';
import { englishMessages } from '../../scripts/english-messages.mjs';

const placeholders = (message) => (message.other ?? message).match(/\{\w+\}/g)?.sort();

for (const language of LANGUAGES.filter((each) => each !== 'en')) {
  test(`${language} keeps every placeholder and has its plural forms`, async () => {
    const catalogue = (await import(`../../client/languages/catalogues/${language}.ts`)).default;
    const rules = new Intl.PluralRules(language);
    for (const [key, message] of Object.entries(await englishMessages())) {
      expect(placeholders(catalogue[key]), key).toEqual(placeholders(message));
      // Turkish has a form for one, but does not use it after a number.
      if (!message.other || language === 'tr') continue;
      for (const count of [0, 1, 2, 3, 5, 11, 22, 100])
        expect(catalogue[key]).toHaveProperty(rules.select(count));
    }
  });
}
