// Runs a layout under one variant, and notes all that each request brings about.

import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, utimesSync } from 'node:fs';
import { Agent } from 'node:http';
import { join } from 'node:path';
import { ask, freePort } from '../support/http.js';
import { runNginx } from '../support/nginx.js';
import { runCli } from '../support/processes.js';
import { scratch } from '../support/trees.js';
import { render } from './render.js';

let nextId = 0;

/** Finds and removes what an upload has left in the fixture. */
function takeUploads(base) {
  const found = execFileSync('sh', ['-c', 'find . -path "*/inbox/*" 2>/dev/null; true'], {
    cwd: base,
  });
  const paths = found.toString().split('\n').filter(Boolean);
  return paths.map((path) => {
    rmSync(join(base, path), { recursive: true });
    utimesSync(join(base, path, '..'), 0, 0);
    return join(path, '..');
  });
}

/** Asks for the page's files at once, as a browser does, and names those that fail. */
async function missingAssets(origin, { url, headers }, page) {
  const linksOf = (text) =>
    [...text.matchAll(/(?:src|href)=\\?"([^"\\]*(?:_autoindex|assets)\/[^"\\]+)/g)].map(
      ([, link]) => new URL(link, origin + url).pathname,
    );
  const links = linksOf(page);
  const { 'x-token': token, authorization, host } = headers;
  const sent = JSON.parse(JSON.stringify({ 'x-token': token, authorization, host }));
  const answers = await Promise.all(links.map((link) => ask(origin, link, sent)));
  const failed = links.filter(
    (_, at) => answers[at].status !== 200 || /^app/.test(answers[at].text),
  );
  return links.length ? failed : ['_header.html'];
}

const dropped = ({ code }) => ({ status: code, text: '', headers: {}, distinct: {} });

const isPage = ({ text }) => /<\/noembed>|\[\r\n\{ "name".*<\/html>|overlay\.js/s.test(text);

/** Gives `{ config, answers, missing }`, or `{ config, failure }` where nginx does not start. */
export async function observe(variant, layout, fixture, requests) {
  const [port, home] = [await freePort(), scratch()];
  const log = join(home, 'compared.log');
  const { http, main } = render(variant, layout, fixture, { port, log });
  const config = join(home, 'nginx.conf');
  let report;
  async function prepare() {
    const args = ['--config', config, '--home', fixture.home, '--yes', '--no-reload'];
    if (variant === 'setup') report = await runCli(['setup', ...args]);
    // `nginx -t` leaves an empty one.
    rmSync(join(home, 'pid'), { force: true });
  }
  const nginx = await runNginx(http, { main, home, prepare }).catch((error) => error);
  if (nginx instanceof Error) return { config, failure: nginx.message };

  const origin = `http://127.0.0.1:${port}`;
  const agent = new Agent({ keepAlive: true, maxSockets: 4 });
  async function send({ url, method, headers }) {
    const referer = `case-${++nextId}-`;
    const options = { method, agent, body: method === 'PUT' ? 'written' : undefined };
    const answer = await ask(origin, url, { ...headers, referer }, options).catch(dropped);
    return Object.assign(answer, { referer });
  }
  // The writer comes last, so that no listing shows its work.
  const answers = await Promise.all(requests.filter(({ isWriter }) => !isWriter).map(send));
  if (requests.at(-1).isWriter) answers.push(await send(requests.at(-1)));
  const pages = answers.flatMap((answer, at) =>
    answer.status === 200 && isPage(answer) ? [at] : [],
  );
  const missing = [];
  for (const at of pages.length ? [pages[0], pages.at(-1)] : [])
    missing.push(...(await missingAssets(origin, requests[at], answers[at].text)));
  agent.destroy();
  await nginx.process.stop('SIGQUIT');

  const accesses = readFileSync(log, 'utf8').split('\n');
  const errors = nginx.errors();
  const about = (lines, { referer }) => lines.filter((line) => line.includes(referer));
  for (const answer of answers) {
    answer.log = about(accesses, answer).map((line) => line.replace(answer.referer, ''));
    answer.errors = about(errors, answer).map((line) => / \*\d+ (.*?), client: /.exec(line)[1]);
    answer.calls = fixture.upstream.calls.get(answer.referer) ?? [];
    fixture.upstream.calls.delete(answer.referer);
  }
  const uploads = layout.server.includes('UPLOAD') ? takeUploads(fixture.base) : [];
  return {
    config,
    report,
    answers,
    missing,
    uploads,
    warnings: nginx.process.output + errors.filter((line) => line.includes('[alert]')),
  };
}
