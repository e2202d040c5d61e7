// Whole pictures, videos and tracks pass the check, and cut ones do not.
import { checkMedia } from '../../client/source/bytes/media/check-media.ts';
import { encoded } from '../faults/files.js';
import { memorySource, noise } from '../support/archives.js';
import { expect, test } from '../support/test.js';

const verdictOn = (bytes) =>
  checkMedia(memorySource('a', bytes)).then(
    (format) => (format ? 'whole' : 'unknown'),
    ({ kind }) => kind,
  );

const STILL = ['testsrc=s=640x480,noise=alls=30', '-frames:v', '1'];
const [CLIP, SOUND] = [['testsrc=d=2:s=64x48'], ['anoisesrc=d=3']];
const KINDS = {
  jpg: STILL,
  png: STILL,
  gif: STILL,
  webp: STILL,
  bmp: STILL,
  mp4: CLIP,
  mov: CLIP,
  mkv: CLIP,
  avi: CLIP,
  mp3: SOUND,
  ogg: SOUND,
  wav: SOUND,
};

for (const [type, how] of Object.entries(KINDS)) {
  test(`a ${type} file is whole, also with bytes after its end, and cut off anywhere`, {
    tag: '@system',
  }, async () => {
    const bytes = encoded(`a.${type}`, ...how);
    for (const trailer of [Buffer.alloc(0), Buffer.alloc(300), noise(300, type)])
      expect(await verdictOn(Buffer.concat([bytes, trailer]))).toBe('whole');
    for (const share of [0.1, 0.37, 0.5, 0.81])
      expect(await verdictOn(bytes.subarray(0, Math.floor(share * bytes.length))), `${share}`).toBe(
        'truncated',
      );
  });
}

test('a photo with a video after its end is whole', { tag: '@system' }, async () => {
  const photo = encoded('a.jpg', ...STILL);
  for (let seed = 0; seed < 100; seed++)
    expect(await verdictOn(Buffer.concat([photo, noise(50_000, `${seed}`)]))).toBe('whole');
});

for (const type of ['png', 'gif']) {
  test(`a ${type} file with much data after its end is whole, and half of one is not`, {
    tag: '@system',
  }, async () => {
    const picture = encoded(`a.${type}`, ...STILL);
    for (const trailer of [Buffer.alloc(8192), noise(1_500_000, type)])
      expect(await verdictOn(Buffer.concat([picture, trailer]))).toBe('whole');
    // A download manager makes the whole file first, and then fills it.
    expect(await verdictOn(Buffer.from(picture).fill(0, picture.length >> 1))).toBe('truncated');
  });
}
