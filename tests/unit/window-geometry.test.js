import { expect, test } from '@playwright/test';
import fc from 'fast-check';
import { heightOf, MAX_HEIGHT, scrollFor, windowAt } from '../../client/listing/window-geometry.ts';
import { holds } from '../support/property.js';

const geometries = fc.record({
  lines: fc.integer({ min: 401, max: 2_000_000 }),
  lineHeight: fc.integer({ min: 24, max: 220 }),
  viewport: fc.integer({ min: 300, max: 2200 }),
});

test('any line can be scrolled onto the screen, with few lines drawn', () => {
  holds(geometries, fc.nat(), (geometry, pick) => {
    const { lines, lineHeight, viewport } = geometry;
    const line = pick % lines;
    const scrolled = Math.round(scrollFor(geometry, line * lineHeight - viewport / 2));
    const { first, end, top } = windowAt(geometry, scrolled);
    expect(first <= line && line < end && end - first < viewport / lineHeight + 20).toBe(true);
    expect(Math.abs(top + (line - first) * lineHeight - scrolled - viewport / 2)).toBeLessThan(40);
    expect(top).toBeGreaterThanOrEqual(0);
  });
});

test('the last line ends where the list does', () => {
  holds(geometries, (geometry) => {
    const height = heightOf(geometry);
    const { first, end, top } = windowAt(geometry, height - geometry.viewport);
    expect([end, top + (end - first) * geometry.lineHeight, height <= MAX_HEIGHT]).toEqual([
      geometry.lines,
      height,
      true,
    ]);
  });
});
