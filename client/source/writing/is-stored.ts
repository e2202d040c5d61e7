import { decodeName } from '../../../core/links.ts';
import { isFailure } from '../answers/failure.ts';
import { fileSource } from '../bytes/file/file-source.ts';
import { askHead } from '../requests/request.ts';

/** A larger file is compared at its two ends, so much at each. */
const COMPARED_BYTES = 2 ** 22;

/** Whether the server has this very file at `url`. Undefined if it does not tell. */
export async function isStored(url: string, file: File): Promise<boolean | undefined> {
  const name = decodeName(url.slice(url.lastIndexOf('/') + 1));
  const source = fileSource(url, { name, size: file.size }, { isOptional: true });
  try {
    for (const start of new Set([0, Math.max(file.size - COMPARED_BYTES, 0)])) {
      const { bytes, size } = await source.read(start, COMPARED_BYTES);
      const own = new Uint8Array(await file.slice(start, start + COMPARED_BYTES).arrayBuffer());
      if (size !== file.size || !own.every((byte, at) => bytes[at] === byte)) return false;
    }
    return true;
  } catch (error) {
    return isFailure(error, 'gone') ? false : undefined;
  }
}

/** Whether the file at `url` was written after `time`, by `performance.now()`. The server tells whole seconds. */
export async function isNewerThan(url: string, time: number): Promise<boolean> {
  const answer = await askHead(url, { kind: 'file', isOptional: true }).catch(() => undefined);
  const dateOf = (header: string): number => Date.parse(answer?.headers.get(header) ?? '');
  return dateOf('date') - dateOf('last-modified') <= performance.now() - time + 1000;
}
