// What it costs to look inside large files.

import { statSync } from 'node:fs';
import { parquetOf, pythonZip, writeLargeZip } from '../support/archives.js';
import { startSite, webRoot } from '../support/nginx.js';
import { COUNTING, sentOf } from '../support/sent-bytes.js';
import { freshPage } from './page-timing.js';
import { atMost, table } from './report.js';

export async function benchInside() {
  const root = webRoot({
    'rows.parquet': parquetOf(3_000_000, { rowGroupSize: 100_000 }),
    'many.zip': pythonZip("for n in range(100000): z.writestr(f'file-{n}.txt', str(n))"),
  });
  writeLargeZip(`${root}/large.zip`);
  const site = await startSite({ root, ...COUNTING });
  const rows = [];
  for (const [name, member, shown] of [
    ['large.zip', '&member=docs/small.txt', 'dialog pre'],
    ['many.zip', '', 'dialog tbody a'],
    ['rows.parquet', '', 'dialog td'],
  ]) {
    const page = await freshPage();
    await page.goto(`${site.origin}/?preview=${name}${member}`, { waitUntil: 'commit' });
    const time = await (
      await page.waitForFunction(
        (selector) => document.querySelector(selector) && performance.now(),
        shown,
      )
    ).jsonValue();
    await page.close();
    const sent = sentOf(site, name);
    rows.push([name, statSync(`${root}/${name}`).size, sent, time]);
  }
  table('Looking inside', ['file', 'its bytes', 'bytes sent', 'ms from navigation'], rows);
  atMost('bytes for a small member of a 4 GiB zip', rows[0][2], 1e6);
  atMost("Parquet's first rows / the file", rows[2][2] / rows[2][1], 0.05);
}
