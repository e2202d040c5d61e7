import { normalised } from '../../../core/normalise.ts';

const MAX_LENGTH = 1000;

/** Reads `descript.ion`: on each line a name, in quotes if it has spaces, and its description. */
export function parseDescriptions(text: string): Map<string, string> {
  const descriptions = new Map<string, string>();
  for (const line of text.split('\n')) {
    const [, quoted, bare, rest = ''] = /^\s*(?:"([^"]+)"|(\S+))\s(.*)/.exec(line) ?? [];
    // Programs keep data of their own after a Ctrl+D.
    const description = rest.split('\x04')[0]?.replaceAll('\\n', ' ').trim();
    const name = quoted ?? bare;
    if (!name || !description) continue;
    const shown =
      description.length > MAX_LENGTH ? `${description.slice(0, MAX_LENGTH)}…` : description;
    // An editor and a file system may each compose accents their own way.
    for (const spelling of [normalised(name, 'NFD'), normalised(name), name])
      descriptions.set(spelling, shown);
  }
  return descriptions;
}
