import type { Decision } from './decide-type.ts';

/** Hashes and other codes have digits that are no numbers. */
function areCodes(cells: string[]): boolean {
  if (cells.every((cell) => /^(?:[\da-f]{2}-?)+$/i.test(cell))) return true;
  const { length } = cells[0] ?? '';
  return cells.every((cell) => cell.length === length && /^[\da-z]+$/i.test(cell));
}

/**
 * Puts "part 9" before "part 10". Values that sort as text go character by character, since an
 * order with 1.5 before 1.25 would pass for that of numbers.
 */
export function textOrder(cells: string[], { type, unclear }: Decision): Intl.Collator['compare'] {
  const areValues = type !== 'text' || (unclear && cells.some((cell) => /\d\D\d|^[-(]/.test(cell)));
  return new Intl.Collator('en', { numeric: !areValues && !areCodes(cells) }).compare;
}
