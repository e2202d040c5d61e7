// What it costs to look inside large files.
import { readFileSync, statSync } from 'node:fs';
import { parquetOf, pythonZip, writeLargeZip } from '../support/archives.js';
import { startSite, webRoot } from '../support/nginx.js';
import { freshPage } from './page-timing.js';
import { atMost, table } from './report.js';

export async function benchInside() {
  const root = webRoot({
    'rows.parquet': parquetOf(3_000_000, { rowGroupSize: 100_000 }),
    'many.zip': pythonZip("for n in range(100000): z.writestr(f'file-{n}.txt', str(n))"),
  });
  writeLargeZip(`${root}/large.zip`);
  const site = await startSite({
    root,
    http: "log_format sent '$body_bytes_sent $uri'; access_log sent.log sent;",
  });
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
    const lines = readFileSync(`${site.home}/sent.log`, 'utf8').split('\n');
    const sent = lines
      .filter((line) => line.endsWith(name))
      .reduce((sum, line) => sum + Number.parseInt(line, 10), 0);
    rows.push([name, statSync(`${root}/${name}`).size, sent, time]);
  }
  table('Looking inside', ['file', 'its bytes', 'bytes sent', 'ms from navigation'], rows);
  atMost('bytes for a small member of a 4 GiB zip', rows[0][2], 1e6);
  atMost("Parquet's first page / the file", rows[2][2] / rows[2][1], 0.05);
}
