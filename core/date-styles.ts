export const DATE_STYLES = ['short', 'medium', 'long', 'full'] as const;

export interface DateSettings {
  /** One of DATE_STYLES, `iso`, `exact` (ISO with seconds), or a strftime pattern. */
  format: string;
  locale: string | undefined;
  /** An IANA zone; undefined is the visitor's. */
  timeZone: string | undefined;
}

/** The formatter for a format that has a name. */
export function styledDates({ format, locale, timeZone }: DateSettings): (time: number) => string {
  const style = DATE_STYLES.find((each) => each === format);
  const timeStyle = format === 'full' ? 'long' : format === 'exact' ? 'medium' : 'short';
  // Swedish writes dates in ISO order.
  return new Intl.DateTimeFormat(style ? locale : 'sv', {
    dateStyle: style ?? 'short',
    timeStyle,
    timeZone,
  }).format;
}
