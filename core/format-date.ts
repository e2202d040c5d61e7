import { type DateSettings, styledDates } from './date-styles.ts';

const pad = (value: number, filler = '0'): string => String(value).padStart(2, filler);
const SHORTHANDS: Record<string, string> = {
  F: '%Y-%m-%d',
  R: '%H:%M',
  T: '%H:%M:%S',
  r: '%I:%M:%S %p',
};

function strftime(pattern: string, { locale, timeZone }: DateSettings): (time: number) => string {
  const clock = styledDates({ format: 'exact', locale, timeZone });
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
    const [Y = 0, m = 0, d = 0, H = 0, M = 0, S = 0] = clock(time).split(/\D+/).map(Number);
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
  return settings.format.includes('%')
    ? strftime(settings.format, settings)
    : styledDates(settings);
}
