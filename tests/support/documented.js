import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../scripts/project.mjs';
import { clientFor, freePort } from './http.js';
import { loadModule, runNginx } from './nginx.js';

export const readProjectFile = (path) => readFileSync(join(ROOT, path), 'utf8');

/** The first block of a language under a heading of a page. */
export function documentedBlock(page, heading, language = 'nginx') {
  const [, section] = readProjectFile(page).split(`## ${heading}\n`);
  return new RegExp(`\`\`\`${language}\\n(.*?)\`\`\``, 's').exec(section)[1];
}

/** Runs a config as it is written, but for the given paths and ports and its public port. */
export async function runDocumented(text, replacements) {
  const port = await freePort();
  let http = text.replace(/listen (?:80|443)\b/, `listen 127.0.0.1:${port}`);
  for (const [from, to] of Object.entries({
    '/etc/nginx/dirlight': process.env.DIRLIGHT_SNIPPETS ?? join(ROOT, 'nginx'),
    ...replacements,
  })) {
    http = http.replaceAll(from, to);
  }
  const main = text.includes('thumbnails.conf') ? loadModule('image_filter') : '';
  return { ...(await runNginx(http, { main })), ...clientFor(`http://127.0.0.1:${port}`), port };
}
