import { landscape } from '../../scripts/demo/demo-media.mjs';
import { madeBy } from '../support/archives.js';
import { startSite } from '../support/nginx.js';
import { member, openInsecure, openSite, STRICT_POLICY, visit } from '../support/page.js';
import { expect, test } from '../support/test.js';

const zipWithGif = () => ({
  'a.zip': madeBy(
    'ffmpeg -v error -f lavfi -i testsrc=size=64x48:rate=10:duration=2 a.gif && zip -q $OUT a.gif',
    {},
  ),
});
const PATH = '/?preview=a.zip&member=a.gif';

for (const isStrict of [true, false])
  test(`a GIF in a zip moves, ${isStrict ? 'under' : 'without'} a strict policy`, async ({
    page,
  }) => {
    const files = zipWithGif();
    if (isStrict) await openSite(page, PATH, { files });
    else await visit(page, (await startSite({ files })).origin + PATH);
    const picture = page.getByRole('img', { name: 'a.gif' });
    const frames = new Set();
    await expect
      .poll(async () => frames.add((await picture.screenshot()).toString('hex')).size, {
        intervals: [130],
      })
      .toBeGreaterThan(3);
  });

test('a GIF that cannot move says so', async ({ page }) => {
  await openInsecure(page, PATH, { files: zipWithGif(), http: STRICT_POLICY });
  await expect(page.getByText('Only the first frame is shown.')).toBeVisible();
});

test('a Markdown file in a zip shows the pictures beside it, and names a missing one', async ({
  page,
}) => {
  const inside = {
    'docs/a.md': '![Kiln](../img/a%20b.png) ![Lost](no.png)',
    'img/a b.png': landscape(0, 30, 20),
  };
  await openSite(page, '/?preview=a.zip&member=docs/', {
    files: { 'a.zip': madeBy('zip -qr $OUT .', inside) },
  });
  await member(page, 'a.md').click();
  await expect(page.locator('.prose canvas')).toHaveJSProperty('width', 30);
  await expect(page.locator('.prose canvas')).toHaveAccessibleName('Kiln');
  await expect(
    page.getByRole('img', { name: 'Lost (The archive does not have this picture.)' }),
  ).toBeVisible();
});
