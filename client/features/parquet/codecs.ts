import { type Compressors, snappyUncompress } from 'hyparquet';
import { gzip } from '../../source/bytes/codecs/gzip.ts';
import { type Decoder, Input, requireThat } from '../../source/bytes/codecs/input.ts';
import { zstd } from '../../source/bytes/codecs/zstd.ts';
import { Fault } from '../../source/bytes/fault.ts';
import { MAX_UNPACKED } from '../../source/bytes/pieces.ts';

type Codec = (input: Uint8Array, output: Uint8Array) => unknown;

const filling =
  (decoder: Decoder): Codec =>
  (packed, output) => {
    const input = new Input();
    for (const chunk of [packed, undefined]) input.push(chunk);
    let at = 0;
    for (const chunk of decoder(input)) {
      output.set(chunk ?? [], at);
      at += chunk?.length ?? 0;
    }
    requireThat(at === output.length);
  };

const CODECS: Record<string, Codec> = {
  SNAPPY: snappyUncompress,
  GZIP: filling(gzip),
  ZSTD: filling(zstd),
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
