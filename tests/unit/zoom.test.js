import { expect, test } from '@playwright/test';
import fc from 'fast-check';
import { FITTED, frameOf, moved } from '../../client/features/image/zoom.ts';
import { holds } from '../support/property.js';

const pair = (min, max) => fc.tuple(fc.integer({ min, max }), fc.integer({ min, max }));
const move = fc.tuple(fc.constantFrom(0, 0.5, 1, 1.5, 4), pair(-500, 500), pair(-500, 500));

test('no gestures pull a picture from an edge that it could cover, or off the middle of one that it cannot', () => {
  holds(pair(100, 2000), pair(1, 9000), fc.array(move), (screen, natural, moves) => {
    const frame = frameOf(screen, natural);
    const { scale, at } = moves.reduce((zoom, each) => moved(zoom, frame, ...each), FITTED);
    expect(scale).toBeGreaterThanOrEqual(1);
    for (const axis of [0, 1])
      expect(2 * Math.abs(at[axis])).toBeLessThanOrEqual(
        Math.max(frame.picture[axis] * scale - screen[axis], 0),
      );
  });
});

test('what is under the pointer stays there', () => {
  expect(moved(FITTED, frameOf([800, 600], [4000, 3000]), 2, [100, -50])).toEqual({
    scale: 2,
    at: [-100, 50],
  });
});
