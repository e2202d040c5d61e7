import { builtRelease } from '../bench/last-release.js';
import { expect, test } from '../support/test.js';

test('the benchmark says what to do if the history lacks its release', async () => {
  await expect(builtRelease('0'.repeat(40))).rejects.toThrow(
    /cannot be built.*git fetch --unshallow/,
  );
});
