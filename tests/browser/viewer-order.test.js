// The order of client/app/features.ts does not decide which viewer shows a file.
import { build } from 'esbuild';
import { SCAN } from '../../scripts/build/bundle-client.mjs';
import { ROOT } from '../../scripts/project.mjs';
import { readProjectFile } from '../support/documented.js';
import { expect, test } from '../support/test.js';

const ENDINGS = [
  ...readProjectFile('core/file-kinds.ts').match(/(?<=: '[^']*)\b\w+\b(?=[^']*',)/g),
  ...'ipynb tar.gz tar.xz tar.zst tar.bz2 log.gz csv.xz crate xpi npz unknown'.split(' '),
];

test('a specific viewer wins over a general one, in any order', async ({ page }) => {
  const contents = `import { FEATURES } from './client/app/features.ts';
    import { bestViewer } from './client/listing/best-viewer.ts';
    import * as named from './client/features/office/feature.ts';
    import { setQuietly } from './client/browsing/state.ts';
    setQuietly({ view: { query: new URLSearchParams() } });
    const viewers = FEATURES.flatMap(({ viewer }) => viewer ?? []);
    const isBest = (name, order) => viewers.indexOf(bestViewer(order, name));
    window.winners = (name) => [isBest(name, viewers), isBest(name, viewers.toReversed())];
    window.office = viewers.indexOf(named.office.viewer);`;
  const { outputFiles } = await build({
    ...SCAN,
    format: 'iife',
    entryPoints: undefined,
    stdin: { contents, resolveDir: ROOT },
    define: { ENGLISH_MESSAGES: '{}' },
  });
  await page.route('**/*', (route) =>
    route.request().url().endsWith('.js')
      ? route.fulfill({
          contentType: 'text/javascript; charset=utf-8',
          body: outputFiles.find(({ path }) => path.endsWith('.js')).text,
        })
      : route.fulfill({ contentType: 'text/html', body: '<script src="/a.js"></script>' }),
  );
  await page.goto('http://127.0.0.1/');
  expect(ENDINGS.length).toBeGreaterThan(150);
  const undecided = await page.evaluate(
    (endings) => endings.filter((ending) => new Set(window.winners(`a.${ending}`)).size > 1),
    ENDINGS,
  );
  expect(undecided).toEqual([]);
  expect(await page.evaluate("winners('a.docx')[1] === office")).toBe(true);
});
