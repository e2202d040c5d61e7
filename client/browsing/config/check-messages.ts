// Names the slips in the config's `messages`. It loads only where there are any messages.
import type { Plural, Wording } from '../../languages/catalogue.ts';

/** Every message in English. The build puts them here. */
declare const ENGLISH_MESSAGES: Wording;

const PLURAL_FORMS = ['zero', 'one', 'two', 'few', 'many', 'other'];

const placeholdersOf = (message: string | Plural): string[] =>
  JSON.stringify(message).match(/\{\w+\}/g) ?? [];

function problemOf(key: string, message: string | Plural): string | undefined {
  const original = Object.hasOwn(ENGLISH_MESSAGES, key) && ENGLISH_MESSAGES[key];
  if (!original) return 'is unknown; the keys are in _autoindex-messages.sample.json';
  const known = placeholdersOf(original);
  const stray = placeholdersOf(message).find((each) => !known.includes(each));
  if (stray)
    return `cannot fill ${stray}; it has ${[...new Set(known)].join(', ') || 'no placeholder'}`;
  const forms = typeof message === 'string' ? [] : Object.keys(message);
  const odd = forms.find((form) => !PLURAL_FORMS.includes(form));
  return odd && `has the form "${odd}"; the forms are ${PLURAL_FORMS.join(', ')}`;
}

export function checkMessages(messages: Record<string, Wording>): void {
  for (const [language, wording] of Object.entries(messages)) {
    for (const [key, message = ''] of Object.entries(wording)) {
      const problem = problemOf(key, message);
      if (problem)
        console.warn(`Dirlight config: AUTOINDEX_CONFIG.messages.${language}.${key} ${problem}.`);
    }
  }
}
