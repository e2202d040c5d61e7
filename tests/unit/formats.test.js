import { expect, test } from '@playwright/test';
import fc from 'fast-check';
import { createDateFormatter } from '../../core/format-date.ts';
import { formatSize } from '../../core/format-size.ts';
import { parseHttpDate } from '../../core/http-date.ts';
import { holds } from '../support/property.js';

const english = new Intl.NumberFormat('en');

test("a size's unit matches its base", () => {
  const sizes = [0, 1023, 1024, 1536, 2 ** 20 - 1, 5 * 2 ** 30];
  expect(sizes.map((size) => formatSize(size, 'binary', english))).toEqual([
    '0 B',
    '1,023 B',
    '1 KiB',
    '1.5 KiB',
    '1 MiB',
    '5 GiB',
  ]);
  expect(formatSize(5 * 2 ** 30, 'decimal', new Intl.NumberFormat('de'))).toBe('5,4 GB');
  expect(formatSize(1536, 'exact', english)).toBe('1,536 B');
});

test('a rounded size is within five percent', () => {
  holds(fc.maxSafeNat(), fc.nat(50), (large, shift) => {
    const bytes = Math.floor(large / 2 ** shift);
    const [number, unit] = formatSize(bytes, 'binary', english).replace(',', '').split(' ');
    expect(Math.abs(number * 1024 ** 'BKMGTPE'.indexOf(unit[0]) - bytes)).toBeLessThanOrEqual(
      bytes * 0.05,
    );
  });
});

test('HTTP dates are read as Date.parse reads them', () => {
  holds(
    fc.integer({ min: 0, max: 253_402_300_799 }),
    (seconds) => parseHttpDate(new Date(seconds * 1000).toUTCString()) === seconds * 1000,
  );
  expect(parseHttpDate('soon')).toBe(0);
});

test('strftime patterns follow the zone and the locale', () => {
  const format = (pattern, timeZone, locale = 'en') =>
    createDateFormatter({ format: pattern, timeZone, locale })(Date.UTC(2021, 0, 3, 0, 5, 9));
  expect(format('%Y-%b-%d %H:%M', 'UTC')).toBe('2021-Jan-03 00:05');
  expect(format('%A %e %B %y, %r %u %w %%F %q', 'UTC', 'de')).toBe(
    'Sonntag  3 Januar 21, 12:05:09 AM 7 0 %F %q',
  );
  expect(format('iso', 'America/New_York')).toBe('2021-01-02 19:05');
});
