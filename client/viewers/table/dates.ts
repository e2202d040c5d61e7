// Dates as tables spell them, for sorting. Their text is never changed.

const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');
const TIME = /^(?:,? (\d\d?):(\d\d)(?::(\d\d(?:\.\d+)?))?(?: ?([ap])m)?)?$/i;

const NAMED_FIRST = /^(?<month>[a-z]{3,9})\.? (?:(?<day>\d\d?),? )?(?<year>\d{4})/i;
const NAMED_SECOND = /^(?<day>\d\d?)[ -](?<month>[a-z]{3,9})\.?[ -](?<year>\d{4})/i;
const WITH_POINTS = /^(?<day>\d\d?)\.(?<month>\d\d?)\.(?<year>\d{4})/;
const DAY_FIRST = /^(?<day>\d\d?)[/-](?<month>\d\d?)[/-](?<year>\d{4})/;
const MONTH_FIRST = /^(?<month>\d\d?)[/-](?<day>\d\d?)[/-](?<year>\d{4})/;

function timeOf(cell: string, form: RegExp): number {
  const text = cell.trim();
  const date = form.exec(text);
  const time = date && TIME.exec(text.slice(date[0].length));
  if (!time) return Number.NaN;
  const { year, month: named = '', day = 1 } = date.groups ?? {};
  const month = Number(named) || MONTHS.indexOf(named.slice(0, 3).toLowerCase()) + 1;
  if (month < 1 || month > 12 || Number(day) > 31) return Number.NaN;
  const [, hour = 0, minute = 0, second = 0, half] = time;
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
  return (
    Date.UTC(Number(year), month - 1, Number(day), hours, Number(minute)) + 1000 * Number(second)
  );
}

/**
 * The time of each cell, if exactly one form fits all that have a digit. So 01/02/2024 counts only
 * where another cell shows which number is the month.
 */
export function timesOf(cells: string[]): number[] | undefined {
  const dated = cells.filter((cell) => /\d/.test(cell));
  const [form, other] = [NAMED_FIRST, NAMED_SECOND, WITH_POINTS, DAY_FIRST, MONTH_FIRST].filter(
    (each) => dated.every((cell) => !Number.isNaN(timeOf(cell, each))),
  );
  return form && !other ? cells.map((cell) => timeOf(cell, form)) : undefined;
}
