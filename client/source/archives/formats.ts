import type { ByteSource } from '../bytes/byte-source.ts';
import { codecOf, MAGIC_BYTES, TAR } from '../bytes/codecs/table.ts';

const ZIP =
  /\.(?:zipx?|[jwae]ar|whl|egg|[ax]pk|aab|ipa|xpi|vsix|nupkg|npz|kmz|epub|cbz|od[tsp]|docx|xlsx|pptx)$/i;

const FORMATS = {
  zip: ZIP,
  tar: TAR,
  crate: /\.crate$/i,
  iso: /\.iso$/i,
  deb: /\.[ud]?deb$/i,
  rpm: /\.s?rpm$/i,
};

type Format = keyof typeof FORMATS;

export const formatByName = (name: string): Format | undefined =>
  (Object.keys(FORMATS) as Format[]).find((format) => FORMATS[format].test(name));

/** Android's .apk is a zip, and Alpine's a tar.gz. */
export async function formatOf(
  source: ByteSource,
  signal: AbortSignal,
): Promise<Format | undefined> {
  const isAlpine =
    /\.apk$/i.test(source.name) && codecOf((await source.read(0, MAGIC_BYTES, signal)).bytes);
  return isAlpine ? 'tar' : formatByName(source.name);
}
