// Names that do not say so may still be UTF-8. The others share the code page of whoever zipped them.
import { concat } from '../bytes/chunks.ts';
import type { ZipRecord } from '../bytes/zip/record.ts';

const SAMPLE_NAMES = 1000;

/** Those that a visitor can choose for a zip's names, beside the encodings of texts. */
export const NAME_ENCODINGS = {
  ibm437: 'IBM437',
  ibm720: 'IBM720',
  ibm850: 'IBM850',
  ibm852: 'IBM852',
  ibm857: 'IBM857',
};

/** Where several fit equally well, the first wins. */
const LIKELY = ['ibm437', 'ibm850', 'ibm852', 'ibm857', 'ibm866', 'ibm720'];

const BY_LANGUAGE: Record<string, string> = {
  ar: 'ibm720',
  pl: 'ibm852',
  ru: 'ibm866',
  tr: 'ibm857',
};

export interface NameHints {
  /** The page's language, whose code page goes first. */
  language?: string;
  /** The config's `textEncoding`. */
  configured?: string | null;
  /** The visitor's choice. */
  chosen?: string;
}

const utf8 = new TextDecoder();

const isLegacy = ({ isUtf8, name }: ZipRecord): boolean =>
  !isUtf8 && utf8.decode(name).includes('\ufffd');

/** Without an `encoding`, all names are UTF-8. */
export async function nameDecoder(
  records: ZipRecord[],
  { language = '', configured, chosen }: NameHints,
): Promise<{ encoding?: string; nameOf(record: ZipRecord): string }> {
  const legacy = records.filter(
    (record) => record.name.some((byte) => byte > 127) && isLegacy(record),
  );
  if (!legacy.length) return { nameOf: ({ name }) => utf8.decode(name) };
  const sample = concat(
    legacy.slice(0, SAMPLE_NAMES).flatMap(({ name }) => [name, Uint8Array.of(10)]),
  );
  const { decodeAs, detectEncoding } = await import('../bytes/detect-encoding.ts');
  // For text in these, Windows writes names in another code page.
  const isForNames = configured && !/125\d|8859|latin/i.test(configured);
  const likely = [BY_LANGUAGE[language] ?? [], LIKELY].flat();
  const encoding = chosen ?? (isForNames ? configured : detectEncoding(sample, likely));
  return {
    encoding,
    nameOf: (record) =>
      isLegacy(record) ? decodeAs(encoding, record.name) : utf8.decode(record.name),
  };
}
