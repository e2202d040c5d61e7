import fc from 'fast-check';

/** Checks a property on the same generated inputs in every run. */
export const holds = (...parts) =>
  fc.assert(fc.property(...parts), { seed: 20_260_101, numRuns: 300 });

/** Text made of the given pieces. */
export const textOf = (pieces, maxLength = 8) =>
  fc.string({ unit: fc.constantFrom(...pieces), maxLength });

/** Any bytes that a file name can be, rich in broken UTF-8. */
export const nameBytes = fc
  .array(
    fc.oneof(
      fc.integer({ min: 1, max: 255 }),
      fc.constantFrom(0xc3, 0xe0, 0xed, 0xef, 0xbb, 0xbf, 0xf0, 0xf4, 0x80, 0x90, 0xa0),
    ),
    { minLength: 1 },
  )
  .map((bytes) => Uint8Array.from(bytes, (byte) => (byte === 0x2f ? 0x25 : byte)));
