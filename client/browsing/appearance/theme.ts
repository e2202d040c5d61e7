export const SHIPPED_THEMES = [
  'auto',
  'light',
  'dark',
  'paper',
  'midnight',
  'terminal',
  'contrast',
] as const;

/** Config keys and the visitor's `chosen` theme. Unchecked, because the first paint comes before the check. */
export type Appearance = Partial<
  Record<'theme' | 'themes' | 'accent' | 'stylesheet' | 'chosen', unknown>
>;

/** The visitor's theme while the site still offers it, else the site's. */
export function themeOf({ theme, themes, chosen }: Appearance): string {
  const offered = !Array.isArray(themes) || themes.includes(chosen);
  const name = (offered && chosen) || theme;
  return typeof name === 'string' ? name : 'auto';
}
