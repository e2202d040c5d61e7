import type { english } from './english.ts';

type Common = typeof english;

/** Every message of the page. A feature adds its own in its messages.ts. */
export interface English extends Common {}

/** A message that depends on `{count}`, in the language's CLDR plural forms. */
export type Plural = Partial<Record<Intl.LDMLPluralRule, string>> & { other: string };

/** Any messages by their keys. What is not among them is said in English. */
export type Wording = Partial<Record<string, string | Plural>>;

/** What every shipped language must provide. It may hold more, such as a removed feature's. */
export type Catalogue = Wording & {
  [Key in keyof English]: English[Key] extends string ? string : Plural;
};
