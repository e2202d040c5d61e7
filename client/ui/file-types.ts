import book from 'lucide-static/icons/book-open.svg';
import database from 'lucide-static/icons/database.svg';
import disk from 'lucide-static/icons/disc.svg';
import file from 'lucide-static/icons/file.svg';
import archive from 'lucide-static/icons/file-archive.svg';
import code from 'lucide-static/icons/file-code.svg';
import other from 'lucide-static/icons/file-question-mark.svg';
import text from 'lucide-static/icons/file-text.svg';
import video from 'lucide-static/icons/film.svg';
import folder from 'lucide-static/icons/folder.svg';
import image from 'lucide-static/icons/image.svg';
import key from 'lucide-static/icons/lock.svg';
import audio from 'lucide-static/icons/music.svg';
import pack from 'lucide-static/icons/package.svg';
import slides from 'lucide-static/icons/presentation.svg';
import table from 'lucide-static/icons/sheet.svg';
import script from 'lucide-static/icons/terminal.svg';
import font from 'lucide-static/icons/type.svg';
import { type Entry, extensionOf } from '../../core/entry.ts';

/** Each icon: its shapes, the extensions that get it, and the Font Awesome names that mean it. */
export const TYPE_ICONS: Record<string, [shapes: string, extensions: string, awesome: string]> = {
  file: [file, '', ''],
  folder: [folder, '', 'folder-open'],
  other: [other, '', 'question'],
  text: [text, 'txt text md markdown rst log nfo srt vtt', 'lines alt'],
  document: [text, 'doc docx odt rtf', 'word docx'],
  pdf: [text, 'pdf', ''],
  book: [book, 'epub mobi cbz djvu', 'book-open'],
  table: [table, 'csv tsv xls xlsx ods', 'excel xlsx csv'],
  slides: [slides, 'ppt pptx odp', 'powerpoint pptx'],
  image: [image, 'jpg jpeg png gif webp avif svg bmp ico tif tiff heic jxl', 'images camera'],
  audio: [audio, 'mp3 wav ogg oga opus flac m4a aac wma aiff ape alac', 'music headphones'],
  video: [video, 'mp4 m4v webm ogv mkv mov avi flv wmv mpg mpeg', 'film'],
  archive: [archive, 'zip tar gz tgz bz2 xz zst 7z rar', 'zipper box-archive'],
  package: [pack, 'deb rpm apk whl jar exe msi pkg appimage', 'box cube'],
  disk: [disk, 'iso img dmg qcow2', 'compact-disc hard-drive'],
  code: [
    code,
    'json xml yaml yml toml ini cfg conf html htm css js mjs cjs jsx ts tsx c h cpp go rs java py rb php sql diff patch',
    'gear',
  ],
  script: [script, 'sh bash bat ps1', 'terminal'],
  database: [database, 'db sqlite parquet h5', ''],
  key: [key, 'asc sig gpg pem crt sha256', 'lock shield signature'],
  font: [font, 'ttf otf woff woff2', ''],
};

const iconsBy = (column: 1 | 2): Map<string, string> =>
  new Map(
    Object.entries(TYPE_ICONS).flatMap(([name, row]) =>
      row[column]
        .split(' ')
        .filter(Boolean)
        .map((word) => [word, name] as const),
    ),
  );
const BY_EXTENSION = iconsBy(1);
const BY_AWESOME_NAME = iconsBy(2);

/** Our icon for one of our names or a Font Awesome name such as `fa-file-pdf`. */
export function iconFor(name: string): string | undefined {
  const word = name.replace(/.*fa-(?:file-)?/, '');
  return Object.hasOwn(TYPE_ICONS, word) ? word : BY_AWESOME_NAME.get(word);
}

/** The kind of file that an extension stands for, whatever icon the config gives it. */
export const kindOf = (name: string): string | undefined => BY_EXTENSION.get(extensionOf(name));

/** The config's keys of these names. */
interface Choices {
  fileTypes: Record<string, string[]>;
  fileIcons: Record<string, string>;
}

export function iconOf(entry: Entry, { fileTypes, fileIcons }: Choices): string {
  if (entry.type !== 'file') return entry.type === 'other' ? 'other' : 'folder';
  const extension = extensionOf(entry.name);
  const configured = Object.keys(fileTypes).find((type) =>
    fileTypes[type]?.some((each) => each.toLowerCase() === extension),
  );
  const kind = kindOf(entry.name) ?? 'file';
  // AutoIndex Plus has a type of its own for each of these.
  const office = /^(?:csv|doc|xls|ppt)x?$/.test(extension) && extension.replace(/([cst])$/, '$1x');
  const types = configured ? [configured] : [office || kind, kind];
  const chosen = types.find((type) => Object.hasOwn(fileIcons, type));
  return iconFor(chosen ? (fileIcons[chosen] ?? '') : (configured ?? kind)) ?? kind;
}
