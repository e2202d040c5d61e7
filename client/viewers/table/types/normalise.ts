/** No longer cell is a value. */
const MAX_LENGTH = 400;
const DIGIT = /\p{Nd}/u;
const FULL_WIDTH_OFFSET = 0xfee0;

/** Unicode has each script's digits in a run from zero. Some runs adjoin. */
function asciiDigit(digit: string): string {
  const code = digit.codePointAt(0) as number;
  let first = code;
  while (DIGIT.test(String.fromCodePoint(first - 1))) first--;
  return `${(code - first) % 10}`;
}

export const hasDigit = (cell: string): boolean => DIGIT.test(cell);

/** A cell with ASCII digits, signs and spaces. NFKC would also make 10³ into 103. */
export function normalised(cell: string): string {
  if (cell.length > MAX_LENGTH) return '';
  if (/^[ -~]*$/.test(cell)) return cell.trim();
  return cell
    .replace(/\p{Cf}/gu, '')
    .replace(/[！-～]/g, (char) => String.fromCharCode(char.charCodeAt(0) - FULL_WIDTH_OFFSET))
    .replace(/(?!\d)\p{Nd}/gu, asciiDigit)
    .replace(/[−‐‑–]/g, '-')
    .replace(/[’٬]/g, "'")
    .replaceAll('٪', '%')
    .replace(/\s/g, ' ')
    .trim();
}
