export const SIZE_FORMATS = ['binary', 'decimal', 'exact'] as const;
export type SizeFormat = (typeof SIZE_FORMATS)[number];

/** `1.5 KiB` (binary), `1.5 kB` (decimal) or `1,536 B` (exact), with digits as `numbers` has them. */
export function formatSize(
  bytes: number,
  format: SizeFormat,
  numbers: { format(value: number): string },
): string {
  const base = format === 'binary' ? 1024 : 1000;
  if (format === 'exact' || bytes < base) return `${numbers.format(bytes)} B`;
  let power = 1;
  let value = bytes / base;
  // Rounding decides the unit, so 1023.9 KiB shows as 1 MiB.
  for (; Math.round(value) >= base && power < 6; power++) value /= base;
  const rounded = value < 100 ? Math.round(value * 10) / 10 : Math.round(value);
  const unit = format === 'binary' ? `${' KMGTPE'[power]}iB` : `${' kMGTPE'[power]}B`;
  return `${numbers.format(rounded)} ${unit}`;
}
