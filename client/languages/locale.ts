function usable(tag: string): string | undefined {
  try {
    return Intl.getCanonicalLocales(tag)[0];
  } catch {
    return undefined;
  }
}

/** The visitor's locale. A browser may report what is none, such as `C`: then it is Intl's default. */
export const LOCALE = usable(navigator.language);
