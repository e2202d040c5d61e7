import { readableName } from '../../../core/name-bytes.ts';
import { shellQuote } from '../../../core/shell-quote.ts';

interface Target {
  url: string;
  name: string;
}

// "./" keeps a name such as "-" from meaning anything else.
const localPath = ({ name }: Target): string => shellQuote(`./${name}`);

export const curlCommands = (files: Target[]): string =>
  files
    .map((file) => `curl -fgLR --create-dirs -o ${localPath(file)} ${shellQuote(file.url)}\n`)
    .join('');

export const wgetCommands = (files: Target[], folders: Target[]): string =>
  [
    ...folders.map((folder) => `mkdir -p ${localPath(folder)}\n`),
    ...files.map((file) => `wget -O ${localPath(file)} ${shellQuote(file.url)}\n`),
  ].join('');

/** In a playlist a line break in a name would start an entry of its own. */
const titleOf = (name: string): string => readableName(name).replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, ' ');

export const playlist = (files: Target[]): string =>
  ['#EXTM3U\n', ...files.map(({ name, url }) => `#EXTINF:-1,${titleOf(name)}\n${url}\n`)].join('');
