// Uploads to the handler for managing files, beside `curl -T` to nginx's dav module.
import { randomBytes } from 'node:crypto';
import { appendFileSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { metadataOf } from '../support/manage.js';
import { button } from '../support/page.js';
import { runToEnd } from '../support/processes.js';
import { startTeamShare } from '../support/team-share.js';
import { scratch, tree } from '../support/trees.js';
import { startUploadSite, WRITER } from '../support/uploads.js';
import { freshPage } from './page-timing.js';
import { atLeast, atMost, compete, secondsOf, table } from './report.js';

const MB = 1e6;

const withoutLimits = (text) => text.replace(/limit_req zone.*/, '').replace('64m', '0');

function randomFile(megabytes) {
  const path = join(scratch(), 'big');
  for (let at = 0; at < megabytes; at += 10) appendFileSync(path, randomBytes(10 * MB));
  return path;
}

async function run(command, ...args) {
  const { code, output } = await runToEnd(command, args);
  if (code) throw new Error(output);
}

const curl = (...args) => run('curl', '-fsS', '-u', WRITER, ...args);

function byTus({ origin }, path) {
  const headers = [
    'Tus-Resumable: 1.0.0',
    'Content-Type: application/offset+octet-stream',
    `Upload-Length: ${statSync(path).size}`,
    `Upload-Metadata: ${metadataOf({ path: 'big' })}`,
  ].flatMap((header) => ['-H', header]);
  return curl('-X', 'POST', ...headers, '-T', path, `${origin}/team-manage/uploads`);
}

/** From the choice of the files until the page says that all have arrived. */
async function byPage({ origin }, paths) {
  const page = await freshPage();
  const [username, password] = WRITER.split(':');
  await page.goto(Object.assign(new URL(`${origin}/team/`), { username, password }).href);
  await page.goto(`${origin}/team/`);
  await button(page, 'Upload').click();
  const count = paths.length.toLocaleString('en');
  const seconds = await secondsOf(async () => {
    await page.getByLabel('Choose files').setInputFiles(paths, { timeout: 0 });
    await page.getByText(`${count} of ${count} uploaded`).waitFor({ timeout: 600_000 });
  });
  await page.close();
  return seconds;
}

/** Each run starts with empty folders, and with nothing left to write. */
const afresh = (folders) => async (task) => {
  for (const folder of folders) for (const name of readdirSync(folder)) rmSync(join(folder, name));
  await run('sync');
  return task();
};

const peakOf = ({ handler }) =>
  Number(
    /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${handler.running.child.pid}/status`, 'utf8'))[1],
  ) / 1024;

async function benchLargeFile(share) {
  const [small, large] = [randomFile(200), randomFile(1000)];
  const dav = await startUploadSite({ before: 'client_max_body_size 0;' });
  const measure = afresh([share.dir, join(dav.root, 'inbox')]);
  const peaks = [];
  for (const path of [small, large]) {
    await measure(() => byTus(share, path));
    peaks.push(peakOf(share));
  }
  const put = () => curl('-T', large, `${dav.origin}/inbox/big`);
  const contenders = {
    'curl -T': () => secondsOf(put),
    'curl -T, and sync': () => secondsOf(() => put().then(() => run('sync'))),
    'tus by curl': () => secondsOf(() => byTus(share, large)),
    'the page': () => byPage(share, [large]),
  };
  const seconds = await compete(contenders, 5, measure);
  table('1 GB', ['', 'seconds'], Object.entries(seconds));
  table("The handler's peak MB", ['after 200 MB', 'after 1 GB'], [peaks]);
  for (const name of ['tus by curl', 'the page'])
    atLeast(`the speed of ${name} / curl -T`, seconds['curl -T'] / seconds[name], 0.8);
  atMost("the handler's memory, 1 GB / 200 MB", peaks[1] / peaks[0], 1.2);
}

async function benchSmallFiles(share) {
  const names = Array.from({ length: 5000 }, (_, at) => `file-${at}.txt`);
  const folder = tree(Object.fromEntries(names.map((name) => [name, name.repeat(100)])));
  const paths = names.map((name) => join(folder, name));
  const contenders = {
    500: () => byPage(share, paths.slice(0, 500)),
    5000: () => byPage(share, paths),
  };
  const seconds = await compete(contenders, 1, afresh([share.dir]));
  table('Small files, by the page', ['files', 'seconds'], Object.entries(seconds));
  atMost('5,000 small files / 500', seconds[5000] / seconds[500], 12);
}

export async function benchManage() {
  const share = await startTeamShare({}, { edit: withoutLimits });
  await benchLargeFile(share);
  await benchSmallFiles(share);
}
