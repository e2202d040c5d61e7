import type { english } from './english.ts';
import type { englishFeatures } from './english-features.ts';

type Source = typeof english & typeof englishFeatures;

/** A message that depends on `{count}`, in the language's CLDR plural forms. */
type Plural = Partial<Record<Intl.LDMLPluralRule, string>> & { other: string };

/** What every language must provide. */
export type Catalogue = { [Key in keyof Source]: Source[Key] extends string ? string : Plural };

export type Translator<Key> = (key: Key, values?: Record<string, string | number>) => string;
