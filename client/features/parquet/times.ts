// A Date has milliseconds, and Parquet has nanoseconds, so times become text at once.

const SECOND = 10n ** 9n;

function textOf(nanoseconds: bigint): string {
  const rest = ((nanoseconds % SECOND) + SECOND) % SECOND;
  const iso = new Date(Number((nanoseconds - rest) / 10n ** 6n)).toJSON();
  const fraction = `.${`${rest}`.padStart(9, '0')}`.replace(/\.?(?:000)+$/, '');
  return iso ? iso.replace('T', ' ').replace('.000Z', fraction) : `${nanoseconds} ns`;
}

const NANOSECONDS = { MILLIS: 10n ** 6n, MICROS: 1000n, NANOS: 1n };

export type Unit = keyof typeof NANOSECONDS;

export const timestamp = (count: number | bigint, unit: Unit): string =>
  textOf(BigInt(count) * NANOSECONDS[unit]);

export const date = (days: number): string =>
  textOf(BigInt(days) * 86_400n * SECOND).replace(' 00:00:00', '');

export const timeOfDay = (count: number | bigint, unit: Unit): string =>
  timestamp(count, unit).replace('1970-01-01 ', '').replace('1970-01-02 00:00:00', '24:00:00');
