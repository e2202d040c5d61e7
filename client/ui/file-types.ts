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
import { extensionOf } from '../../core/entry.ts';

/** Each icon: its shapes, and the extensions that get it. */
export const TYPE_ICONS: Record<string, [shapes: string, extensions: string]> = {
  file: [file, ''],
  folder: [folder, ''],
  other: [other, ''],
  text: [text, 'txt text md markdown rst log nfo srt vtt'],
  document: [text, 'doc docx odt rtf'],
  pdf: [text, 'pdf'],
  book: [book, 'epub mobi cbz djvu'],
  table: [table, 'csv tsv xls xlsx ods'],
  slides: [slides, 'ppt pptx odp'],
  image: [image, 'jpg jpeg png gif webp avif svg bmp ico tif tiff heic jxl'],
  audio: [audio, 'mp3 wav ogg oga opus flac m4a aac wma aiff ape alac'],
  video: [video, 'mp4 m4v webm ogv mkv mov avi flv wmv mpg mpeg'],
  archive: [archive, 'zip tar gz tgz bz2 tbz2 xz txz zst tzst lz lz4 lzma 7z rar'],
  package: [pack, 'deb udeb rpm apk whl jar exe msi pkg appimage'],
  disk: [disk, 'iso img dmg qcow2 vdi vmdk vhd vhdx'],
  code: [
    code,
    'json jsonl ndjson geojson xml yaml yml toml ini cfg conf html htm css js mjs cjs jsx ts tsx c h cpp go rs java py rb php sql diff patch',
  ],
  script: [script, 'sh bash bat ps1'],
  database: [database, 'db sqlite parquet h5'],
  key: [key, 'asc sig gpg pem crt sha256'],
  font: [font, 'ttf otf woff woff2'],
};

const BY_EXTENSION = new Map(
  Object.entries(TYPE_ICONS).flatMap(([name, [, extensions]]) =>
    (extensions.match(/\w+/g) ?? []).map((extension) => [extension, name] as const),
  ),
);

/** The kind of file that an extension stands for, whatever icon the config gives it. */
export const kindOf = (name: string): string | undefined => BY_EXTENSION.get(extensionOf(name));
