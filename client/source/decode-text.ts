/** Which ends of the bytes were cut from a longer file, perhaps inside a character. */
export interface Cut {
  start?: boolean;
  end?: boolean;
}

/** The encoding that a file's first bytes show: by their mark, or UTF-16 by where its zeros lie. */
export function markedEncoding(bytes: Uint8Array): string | undefined {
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

function decodeUnmarked(bytes: Uint8Array, cut: Cut): string {
  const whole = cut.start ? bytes.findIndex((byte, at) => at > 2 || (byte & 0xc0) !== 0x80) : 0;
  try {
    const strict = new TextDecoder('utf-8', { fatal: true });
    return strict.decode(bytes.subarray(Math.max(whole, 0)), { stream: cut.end });
  } catch {
    // One damaged byte does not turn a UTF-8 file into Windows-1252.
    const lenient = new TextDecoder().decode(bytes);
    const damaged = lenient.match(/\ufffd/g)?.length ?? 0;
    const intact = lenient.match(/[\u0080-\ufffc]/g)?.length ?? 0;
    return intact > damaged ? lenient : new TextDecoder('windows-1252').decode(bytes);
  }
}

/** Text as people save it: UTF-8, UTF-16 or Windows-1252, with any kind of line end. */
export function decodeText(
  bytes: Uint8Array,
  cut: Cut = {},
  encoding = markedEncoding(bytes),
): string {
  const text = encoding
    ? new TextDecoder(encoding).decode(bytes, { stream: cut.end })
    : decodeUnmarked(bytes, cut);
  return text.replace(/^\ufeff+/, '').replace(/\r\r\n|\r\n?/g, '\n');
}
