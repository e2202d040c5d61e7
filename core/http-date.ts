export const MONTHS = 'JanFebMarAprMayJunJulAugSepOctNovDec';

const twoDigits = (text: string, at: number): number =>
  (text.charCodeAt(at) - 48) * 10 + text.charCodeAt(at + 1) - 48;

/**
 * Milliseconds for `Tue, 02 Feb 2021 10:26:42 GMT`, or 0 for text that is no date.
 * Reading the fixed positions is several times faster than Date.parse.
 */
export function parseHttpDate(text: string): number {
  if (text.length !== 29) return Date.parse(text) || 0;
  return (
    Date.UTC(
      twoDigits(text, 12) * 100 + twoDigits(text, 14),
      MONTHS.indexOf(text.slice(8, 11)) / 3,
      twoDigits(text, 5),
      twoDigits(text, 17),
      twoDigits(text, 20),
      twoDigits(text, 23),
    ) || 0
  );
}
