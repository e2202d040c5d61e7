// In a folder of hashes, `9c` follows `10`. Among chapters, `1a` precedes `2`. Only the folder can tell.

/** A hash, a shard or a UUID, perhaps after a word such as `pack-` and before an extension. */
const HEX_NAME =
  /^(?:[a-z]+(?:256|512)?[-_:])?(?=[a-f]*\d)[\da-f]+(?:-[\da-f]{4,})*(?=(?:\.[a-z]\w*)*$)/i;

/** The length of a hex name without its extension, or 0 for any other name. */
export const hexLengthOf = (name: string): number => HEX_NAME.exec(name)?.[0].length ?? 0;

/** How many hex names a folder has of each length. */
export type HexCounts = number[];

export function countHex(counts: HexCounts, name: string, change = 1): void {
  const length = hexLengthOf(name);
  if (length) counts[length] = (counts[length] ?? 0) + change;
}

/** The length that over three quarters of the hex names have, or 0. */
export function usualHexLength(counts: HexCounts): number {
  const all = counts.reduce((sum, count) => sum + count, 0);
  return Math.max(
    counts.findIndex((count) => count > all * 0.75),
    0,
  );
}
