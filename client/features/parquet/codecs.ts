import { decompress } from 'fzstd';
import { type Compressors, snappyUncompress } from 'hyparquet';
import { Fault } from '../../source/bytes/fault.ts';
import { Inflater } from '../../source/bytes/inflate.ts';
import { MAX_UNPACKED } from '../../source/bytes/pieces.ts';

type Codec = (input: Uint8Array, output: Uint8Array) => unknown;

function gunzipInto(input: Uint8Array, output: Uint8Array): void {
  const inflater = new Inflater('gzip');
  let at = 0;
  for (const chunk of inflater.push(input)) {
    output.set(chunk, at);
    at += chunk.length;
  }
  inflater.finish();
}

const CODECS: Record<string, Codec> = {
  SNAPPY: snappyUncompress,
  GZIP: gunzipInto,
  ZSTD: decompress,
};

export const isSupported = (codec: string): boolean =>
  codec === 'UNCOMPRESSED' || Object.hasOwn(CODECS, codec);

/** For one reading of rows. Each page gets the room that it states, and all together no more than the limit. */
export function compressors(): Compressors {
  let unpacked = 0;
  const bounded = (codec: Codec) => (input: Uint8Array, length: number) => {
    unpacked += length;
    if (unpacked > MAX_UNPACKED) throw new Fault('unpackLimit', MAX_UNPACKED);
    const output = new Uint8Array(length);
    if (length) codec(input, output);
    return output;
  };
  return Object.fromEntries(Object.entries(CODECS).map(([name, codec]) => [name, bounded(codec)]));
}
