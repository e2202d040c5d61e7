import { readableName } from '../../core/name-bytes.ts';
import type { Plural, Wording } from './catalogue.ts';
import { english } from './english.ts';
import { CATALOGUES } from './languages.ts';
import { numbers } from './locale.ts';

type Values = Record<string, string | number>;

const RIGHT_TO_LEFT = ['ar', 'fa', 'he', 'ps', 'ug', 'ur', 'yi'];

let wording: Wording = {};
let plurals: Intl.PluralRules | undefined;

/** Without `rules`, as for the built-in English, the rules need not be loaded. */
function formOf(message: string | Plural, count: unknown, rules?: Intl.PluralRules): string {
  if (typeof message === 'string') return message;
  return message[rules?.select(Number(count)) ?? (count === 1 ? 'one' : 'other')] ?? message.other;
}

/** Makes a feature's `t`, which knows its `own` messages and the common ones. */
export function translator<Own extends Wording>(own: Own) {
  /** A message with its `{placeholders}` filled. `count` picks the plural form. */
  return (key: (keyof Own & string) | keyof typeof english, values: Values = {}): string => {
    const worded = wording[key];
    const builtIn = own[key] ?? (english as Wording)[key];
    const form = formOf(worded ?? builtIn ?? key, values.count, worded ? plurals : undefined);
    return form.replace(/\{(\w+)\}/g, (_, name: string) => {
      const value = Object.hasOwn(values, name) ? (values[name] ?? '') : '';
      return typeof value === 'number' ? numbers.format(value) : readableName(value);
    });
  };
}

export const t = translator({});

/** Switches to a language: the operator's wording, over our catalogue if we have one. */
export async function speak(language: string, own: Wording): Promise<void> {
  const [base = ''] = language.split('-');
  const catalogue = (await CATALOGUES[base]?.())?.default;
  wording = { ...catalogue, ...own };
  plurals = base === 'en' ? undefined : new Intl.PluralRules(language);
  document.documentElement.lang = language;
  document.dir = RIGHT_TO_LEFT.includes(base) ? 'rtl' : 'ltr';
}
