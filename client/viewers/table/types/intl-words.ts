// The words of dates and sizes, as the browser knows them in the languages of the page.
import { LANGUAGES } from '../../../languages/language-tags.ts';

const DAY = 86_400_000;
const SIZE_UNITS = ['byte', 'kilobyte', 'megabyte', 'gigabyte', 'terabyte', 'petabyte'];

export const wordsIn = (text: string): string[] =>
  text.toLowerCase().match(/[\p{L}\p{M}]+/gu) ?? [];

function once<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => {
    made ??= make();
    return made;
  };
}

/** In lower case. Months count from 1. `fillers` are weekdays and words such as "at". */
export const dateWords = once(() => {
  const months = new Map(Object.entries({ sep: 9, sept: 9, mrz: 3 }));
  const fillers = new Set(['t', 'st', 'nd', 'rd', 'th', 'er', 'of', 'uhr', 'a', 'las']);
  const isAfternoon = new Map<string, boolean>();
  const styles: Intl.DateTimeFormatOptions[] = [
    { dateStyle: 'full', timeStyle: 'short', hour12: true },
    { dateStyle: 'long', timeStyle: 'medium', hour12: true },
    { year: 'numeric', month: 'long' },
    { weekday: 'short', year: 'numeric', month: 'short', day: 'numeric' },
  ];
  for (const language of LANGUAGES)
    for (const style of styles) {
      const format = new Intl.DateTimeFormat(language, { ...style, timeZone: 'UTC' });
      // Steps of 29 days reach each month and each weekday.
      for (let step = 0; step < 14; step++) {
        const date = new Date((29 * step + (step % 2 ? 0.6 : 0.4)) * DAY);
        for (const { type, value } of format.formatToParts(date))
          for (const word of wordsIn(value))
            if (type === 'month' && !/\d/.test(value)) months.set(word, date.getUTCMonth() + 1);
            else if (type !== 'dayPeriod') fillers.add(word);
            else if (word.length > 1 || word > 'z') isAfternoon.set(word, step % 2 === 1);
      }
    }
  return { months, fillers, isAfternoon };
});

/** Each unit in lower case and without points, with its power of 1,000 or 1,024. */
export const sizeWords = once(() => {
  const powers = new Map<string, number>();
  for (const language of LANGUAGES)
    for (const [power, unit] of SIZE_UNITS.entries())
      for (const unitDisplay of ['short', 'long'] as const) {
        const format = new Intl.NumberFormat(language, { style: 'unit', unit, unitDisplay });
        for (const count of [1, 1.5, 3, 5]) {
          const name = format.formatToParts(count).find(({ type }) => type === 'unit');
          if (name) powers.set(wordsIn(name.value).join(' '), power);
        }
      }
  return powers;
});
