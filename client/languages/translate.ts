import { readableName } from '../../core/name-bytes.ts';
import type { Config } from '../browsing/config/config.ts';
import { preferences } from '../browsing/preferences.ts';
import type { Catalogue } from './catalogue.ts';
import { english } from './english.ts';
import { LANGUAGES } from './languages.ts';

let catalogue: Pick<Catalogue, keyof typeof english> = english;
/** English goes without: loading the rules would delay the first rows. */
let plurals: Intl.PluralRules | undefined;

export const numbers = new Intl.NumberFormat(navigator.language);

/** A message with its `{placeholders}` filled. `count` picks the plural form. */
export function t(key: keyof typeof english, values: Record<string, string | number> = {}): string {
  const message = catalogue[key];
  const form =
    typeof message === 'string'
      ? message
      : (message[plurals?.select(Number(values.count)) ?? (values.count === 1 ? 'one' : 'other')] ??
        message.other);
  return form.replace(/\{(\w+)\}/g, (_, name: string) => {
    const value = values[name] ?? '';
    return typeof value === 'number' ? numbers.format(value) : readableName(value);
  });
}

/** Set by the build. One hash for all catalogues spares the first load a table of file names. */
declare const CATALOGUE_HASH: string;

const catalogueUrl = (language: string): string => `./${language}-${CATALOGUE_HASH}.js`;

/** Loads the visitor's chosen language, else the site's, else the browser's first that we have. */
export async function loadLanguage(config: Config): Promise<void> {
  const wishes =
    config.features.languages === false
      ? [config.language]
      : [
          preferences.language,
          config.language,
          ...navigator.languages.map((tag) => tag.split('-')[0]),
        ];
  const language =
    wishes.find((wish): wish is string => LANGUAGES.includes(wish as string)) ?? 'en';
  catalogue = language === 'en' ? english : (await import(catalogueUrl(language))).default;
  plurals = language === 'en' ? undefined : new Intl.PluralRules(language);
  document.documentElement.lang = language;
  document.dir = language === 'ar' ? 'rtl' : 'ltr';
}
