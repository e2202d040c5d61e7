import type { Wording } from '../languages/catalogue.ts';
import { LANGUAGES } from '../languages/language-tags.ts';
import { speak } from '../languages/translate.ts';
import type { Config } from './config/config.ts';
import { preferences } from './preferences.ts';

/** Ours, and those that the config adds. */
export const languagesOf = ({ messages }: Pick<Config, 'messages'>): string[] =>
  [...new Set([...LANGUAGES, ...Object.keys(messages)])].sort();

/** Loads the visitor's chosen language, else the site's, else the browser's first that there is. */
export function loadLanguage(config: Config): Promise<void> {
  const ofBrowser = navigator.languages.flatMap((tag) => [tag, tag.split('-')[0]]);
  const wishes =
    config.features.languages === false
      ? [config.language]
      : [preferences.language, config.language, ...ofBrowser];
  const offered: unknown[] = languagesOf(config);
  const language = wishes.find((wish): wish is string => offered.includes(wish)) ?? 'en';
  const wordingOf = (tag = ''): Wording | undefined => config.messages[tag];
  return speak(language, { ...wordingOf(language.split('-')[0]), ...wordingOf(language) });
}
