import { expect, test } from '@playwright/test';
import { LANGUAGES } from '../../client/languages/language-tags.ts';
import { englishMessages, mergeMessages } from '../../scripts/build/english-messages.mjs';

const placeholders = (message) => (message.other ?? message).match(/\{\w+\}/g)?.sort();

for (const language of LANGUAGES.filter((each) => each !== 'en')) {
  test(`${language} keeps every placeholder and has its plural forms`, async () => {
    const catalogue = (await import(`../../client/languages/catalogues/${language}.ts`)).default;
    const rules = new Intl.PluralRules(language);
    for (const [key, message] of Object.entries(await englishMessages())) {
      // What a catalogue lacks is said in English.
      if (!(key in catalogue)) continue;
      expect(placeholders(catalogue[key]), key).toEqual(placeholders(message));
      // Turkish has a form for one, but does not use it after a number.
      if (!message.other || language === 'tr') continue;
      for (const count of [0, 1, 2, 3, 5, 11, 22, 100])
        expect(catalogue[key]).toHaveProperty(rules.select(count));
    }
  });
}

test('two files cannot have the same key', () => {
  const files = [
    ['a.ts', { open: 'Open' }],
    ['b.ts', { close: 'Close' }],
  ];
  expect(mergeMessages(files)).toEqual({ open: 'Open', close: 'Close' });
  expect(() => mergeMessages([...files, ['c.ts', { open: 'Unlock' }]])).toThrow(
    '"open" is in both a.ts and c.ts',
  );
});
