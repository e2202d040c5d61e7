import { shellQuote } from '../../../core/shell-quote.ts';

interface Target {
  url: string;
  name: string;
}

// "./" keeps a name such as "-" from meaning anything else.
const localPath = ({ name }: Pick<Target, 'name'>): string => shellQuote(`./${name}`);

export const curlCommands = (files: Target[]): string =>
  files
    .map((file) => `curl -fgLR --create-dirs -o ${localPath(file)} ${shellQuote(file.url)}\n`)
    .join('');

export function wgetCommands(files: Target[], folders: Target[]): string {
  // A search's results lie in folders that were not chosen.
  const above = [...folders, ...files].map(({ name }) => name.slice(0, name.lastIndexOf('/') + 1));
  return [
    ...[...new Set(above)].filter(Boolean).map((name) => `mkdir -p ${localPath({ name })}\n`),
    ...files.map((file) => `wget -O ${localPath(file)} ${shellQuote(file.url)}\n`),
  ].join('');
}
