// The config's `fileTypes` and `fileIcons`.

import { extensionOf } from '../../../core/entry.ts';
import { kindOf } from '../../../core/file-kinds.ts';
import { TYPE_ICONS } from '../../ui/file-types.ts';
import { isString, type Rule, rule } from './rules.ts';

/** The Font Awesome names that mean each of our icons. */
const AWESOME_NAMES = {
  folder: 'folder-open',
  other: 'question',
  text: 'lines alt',
  document: 'word docx',
  book: 'book-open',
  table: 'excel xlsx csv',
  slides: 'powerpoint pptx',
  image: 'images camera',
  audio: 'music headphones',
  video: 'film',
  archive: 'zipper box-archive',
  package: 'box cube',
  disk: 'compact-disc hard-drive',
  code: 'gear',
  script: 'terminal',
  key: 'lock shield signature',
};

/** Our icon for one of our names or a Font Awesome name such as `fa-file-pdf`. */
function iconFor(name: string): string | undefined {
  const word = name.replace(/.*fa-(?:file-)?/, '');
  if (Object.hasOwn(TYPE_ICONS, word)) return word;
  return Object.entries(AWESOME_NAMES).findLast(([, words]) =>
    words.split(' ').includes(word),
  )?.[0];
}

export const iconRule: Rule<string> = rule(
  `one of ${Object.keys(TYPE_ICONS).join(', ')}, or a usual Font Awesome name`,
  (value) => isString(value) && iconFor(value),
);

interface Choices {
  fileTypes: Record<string, string[]>;
  fileIcons: Record<string, string>;
}

export function configuredIcon(
  name: string,
  { fileTypes, fileIcons }: Choices,
): string | undefined {
  const extension = extensionOf(name);
  const configured = Object.keys(fileTypes).find((type) =>
    fileTypes[type]?.some((each) => each.toLowerCase() === extension),
  );
  const kind = kindOf(name) ?? 'file';
  // AutoIndex Plus has a type of its own for each of these.
  const office = /^(?:csv|doc|xls|ppt)x?$/.test(extension) && extension.replace(/([cst])$/, '$1x');
  const types = configured ? [configured] : [office || kind, kind];
  const chosen = types.find((type) => Object.hasOwn(fileIcons, type));
  return iconFor(chosen ? (fileIcons[chosen] ?? '') : (configured ?? kind));
}
