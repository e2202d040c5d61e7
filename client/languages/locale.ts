function usable(tag: string): string | undefined {
  try {
    return Intl.getCanonicalLocales(tag)[0];
  } catch {
    return undefined;
  }
}

/** The visitor's locale. A browser may report what is none, such as `C`: then it is Intl's default. */
export const LOCALE = usable(navigator.language);

let numberFormat: Intl.NumberFormat | undefined;

export const numbers = {
  format(value: number): string {
    numberFormat ??= new Intl.NumberFormat(LOCALE);
    return numberFormat.format(value);
  },
};

/** A browser's first use of Intl takes some 35 ms. Call this while the page waits for the network. */
export function warmUpIntl(): void {
  numbers.format(0);
  new Intl.DateTimeFormat(LOCALE, { dateStyle: 'medium', timeStyle: 'short' }).format(0);
}
