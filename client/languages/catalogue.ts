/** A message that depends on `{count}`, in the language's CLDR plural forms. */
export type Plural = Partial<Record<Intl.LDMLPluralRule, string>> & { other: string };

/** Any messages by their keys. What is not among them is said in English. */
export type Wording = Partial<Record<string, string | Plural>>;
