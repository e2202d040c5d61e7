export const DATE_STYLES = ['short', 'medium', 'long', 'full'] as const;

export interface DateSettings {
  /** One of DATE_STYLES, `iso`, or a strftime pattern. */
  format: string;
  locale: string | undefined;
  /** An IANA zone; undefined is the visitor's. */
  timeZone: string | undefined;
}

const pad = (value: number, filler = '0'): string => String(value).padStart(2, filler);
const SHORTHANDS: Record<string, string> = {
  F: '%Y-%m-%d',
  R: '%H:%M',
  T: '%H:%M:%S',
  r: '%I:%M:%S %p',
};

function strftime(pattern: string, { locale, timeZone }: DateSettings): (time: number) => string {
  // Swedish writes dates in ISO order, which gives the zone's clock as plain numbers.
  const clock = new Intl.DateTimeFormat('sv', {
    timeZone,
    dateStyle: 'short',
    timeStyle: 'medium',
  });
  const words = Object.entries({
    a: { weekday: 'short' },
    A: { weekday: 'long' },
    b: { month: 'short' },
    B: { month: 'long' },
  } as const).map(
    ([code, part]) => [code, new Intl.DateTimeFormat(locale, { timeZone, ...part })] as const,
  );
  const expanded = pattern.replace(/%(.)/g, (whole, code: string) => SHORTHANDS[code] ?? whole);

  return (time) => {
    const [Y = 0, m = 0, d = 0, H = 0, M = 0, S = 0] = clock.format(time).split(/\D+/).map(Number);
    const weekday = new Date(Date.UTC(Y, m - 1, d)).getUTCDay();
    const fields: Record<string, string | number> = {
      ...Object.fromEntries(words.map(([code, word]) => [code, word.format(time)])),
      Y,
      y: pad(Y % 100),
      m: pad(m),
      d: pad(d),
      e: pad(d, ' '),
      H: pad(H),
      k: pad(H, ' '),
      I: pad(H % 12 || 12),
      l: pad(H % 12 || 12, ' '),
      M: pad(M),
      S: pad(S),
      p: H < 12 ? 'AM' : 'PM',
      P: H < 12 ? 'am' : 'pm',
      u: weekday || 7,
      w: weekday,
      '%': '%',
    };
    return expanded.replace(/%(.)/g, (whole, code: string) => String(fields[code] ?? whole));
  };
}

export function createDateFormatter(settings: DateSettings): (time: number) => string {
  const { format, locale, timeZone } = settings;
  const dateStyle = DATE_STYLES.find((style) => style === format);
  if (!dateStyle) return strftime(format === 'iso' ? '%F %R' : format, settings);
  const timeStyle = dateStyle === 'full' ? 'long' : 'short';
  return new Intl.DateTimeFormat(locale, { dateStyle, timeStyle, timeZone }).format;
}
