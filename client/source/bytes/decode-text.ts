import { encodingNamed } from './encodings.ts';

const SAMPLE_CHARACTERS = 2 ** 18;

/** Which ends of the bytes were cut from a longer file, perhaps inside a character. */
export interface Cut {
  start?: boolean;
  end?: boolean;
}

/** The encoding that a file's first bytes show: by their mark, or UTF-16 by where its zeros lie. */
function markedEncoding(bytes: Uint8Array): string | undefined {
  const [first, second, third] = bytes;
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8';
  const sample = bytes.subarray(0, 512);
  const zerosAt = (parity: number): number =>
    sample.filter((byte, at) => !byte && at % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (odd > sample.length / 8 && even <= odd / 8) return 'utf-16le';
  if (even > sample.length / 8 && odd <= even / 8) return 'utf-16be';
  return undefined;
}

/** Without the rest of a character that began before the cut. */
function fromWholeCharacter(bytes: Uint8Array, cut: Cut): Uint8Array {
  const whole = cut.start ? bytes.findIndex((byte, at) => at > 2 || (byte & 0xc0) !== 0x80) : 0;
  return bytes.subarray(Math.max(whole, 0));
}

/** Whether the bytes are UTF-8, with at least `margin` intact characters for each damaged one. */
function isUtf8(bytes: Uint8Array, cut: Cut, margin: number): boolean {
  const whole = fromWholeCharacter(bytes, cut);
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(whole, { stream: cut.end });
    return true;
  } catch {
    const text = new TextDecoder().decode(whole, { stream: cut.end });
    const first = Math.max(text.search(/[^\0-\x7f]/), 0);
    const sample = text.slice(first, first + SAMPLE_CHARACTERS);
    const damaged = sample.match(/\ufffd/g)?.length ?? 0;
    return (sample.match(/[\u0080-\ufffc]/g)?.length ?? 0) >= damaged * margin;
  }
}

/** What XML, HTML, CSS, Python and editors say in a file's first lines. */
const OWN_DECLARATION =
  /(?:<[?a-z][^<>]*|^ *(?:#|\/[/*]|;|%|@).*)(?:coding|charset) ?[:= ] ?["']?([\w-]+)/im;

/**
 * The encoding by the file's mark, then UTF-8 if it fits, then the file's own declaration, then the
 * first of `hints` (the server's charset, the config's), then by detection.
 */
export async function chooseEncoding(
  bytes: Uint8Array,
  cut: Cut = {},
  hints: (string | null | undefined)[] = [],
): Promise<string> {
  const marked = markedEncoding(bytes);
  if (marked) return marked;
  const start = new TextDecoder('latin1').decode(bytes.subarray(0, 1024));
  // Servers and templates claim UTF-8 for anything.
  const declared = [OWN_DECLARATION.exec(start)?.[1], ...hints]
    .map(encodingNamed)
    .find((name) => name && name !== 'utf-8');
  // This one has only ASCII bytes.
  if (start.includes('\x1b$B') && bytes.every((byte) => byte < 0x80)) return 'iso-2022-jp';
  // One damaged byte does not make a UTF-8 file something else.
  if (isUtf8(bytes, cut, declared ? 10 : 2)) return 'utf-8';
  return declared ?? (await import('./detect-encoding.ts')).detectEncoding(bytes);
}

/** The text with CRLF as `\n`. A CR that stands alone stays. */
export function decodeLines(bytes: Uint8Array, cut: Cut, encoding: string): string {
  const whole = encoding === 'utf-8' ? fromWholeCharacter(bytes, cut) : bytes;
  const text = new TextDecoder(encoding).decode(whole, { stream: cut.end }).replace(/^\ufeff+/, '');
  return text.includes('\r') ? text.replace(/\r\r?\n/g, '\n') : text;
}

/** The text, with any kind of line end as `\n`. Without `encoding`, it is Unicode or Windows-1252. */
export function decodeText(
  bytes: Uint8Array,
  cut: Cut = {},
  encoding = markedEncoding(bytes) ?? (isUtf8(bytes, cut, 2) ? 'utf-8' : 'windows-1252'),
): string {
  return decodeLines(bytes, cut, encoding).replaceAll('\r', '\n');
}

/** Whether a file that starts so is no text. Logs hold escapes, form feeds, and after a crash a run of zeros. */
export function isBinary(bytes: Uint8Array): boolean {
  const sample = bytes.subarray(0, 4096);
  const decoded = new TextDecoder(markedEncoding(sample) ?? 'latin1').decode(sample);
  // Zeros that only pad a short signature are no such run.
  const text = decoded.replace(
    decoded.includes('\n') ? /(?<=[^\0])\0{16,}/g : /(?<=[ -~]{4})\0{16,}(?=[ -~]{4})/g,
    '',
  );
  const controls = [...text].filter((char) => char < '\x07' || (char > '\x0d' && char < '\x1a'));
  return controls.includes('\0') || controls.length > 2 + text.length / 50;
}
