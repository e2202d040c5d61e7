import { extensionOf } from './entry.ts';

const EXTENSIONS = {
  text: 'txt text md markdown rst log nfo srt vtt',
  document: 'doc docx odt rtf',
  pdf: 'pdf',
  book: 'epub mobi cbz djvu',
  table: 'csv tsv xls xlsx ods',
  slides: 'ppt pptx odp',
  image: 'jpg jpeg png gif webp avif svg bmp ico tif tiff heic jxl',
  audio: 'mp3 wav ogg oga opus flac m4a aac wma aiff ape alac',
  video: 'mp4 m4v webm ogv mkv mov avi flv wmv mpg mpeg',
  archive: 'zip tar gz tgz bz2 tbz2 xz txz zst tzst lz lz4 lzma 7z rar',
  package: 'deb udeb rpm apk whl jar exe msi pkg appimage',
  disk: 'iso img dmg qcow2 vdi vmdk vhd vhdx',
  code: 'json jsonl ndjson geojson xml yaml yml toml ini cfg conf html htm css js mjs cjs jsx ts tsx c h cpp go rs java py rb php sql diff patch',
  script: 'sh bash bat ps1',
  database: 'db sqlite parquet h5',
  key: 'asc sig gpg pem crt sha256',
  font: 'ttf otf woff woff2',
};

const BY_EXTENSION = new Map(
  Object.entries(EXTENSIONS).flatMap(([kind, extensions]) =>
    extensions.split(' ').map((extension) => [extension, kind] as const),
  ),
);

/** The kind of file that an extension stands for, whatever icon the config gives it. */
export const kindOf = (name: string): string | undefined => BY_EXTENSION.get(extensionOf(name));
