import type { ByteSource, Reading } from '../../source/bytes/byte-source.ts';
import { Fault } from '../../source/bytes/fault.ts';

export interface Findings {
  /** The file, if the server has another version than the one that was loaded. */
  newer?: ByteSource;
  /** What is wrong with it, although the browser shows it. */
  flaw?: Fault;
}

/** For a picture, video or track that the browser has loaded from `url`. If the page may not read it, nothing is found. */
export async function inspect(
  source: ByteSource,
  url: string | undefined,
  signal: AbortSignal,
  priority: Reading['priority'],
): Promise<Findings> {
  const now = source.reopen?.({ priority, isOptional: true }) ?? source;
  const flaw = await import('../../source/bytes/media/check-media.ts')
    .then(({ checkMedia }) => checkMedia(now, signal))
    .then(
      () => undefined,
      (error: unknown) => (error instanceof Fault ? error : undefined),
    );
  const current = now.elementUrl?.();
  // A read that has failed has learnt no version.
  const isNewer = current !== url && current !== source.reopen?.().elementUrl();
  return { newer: isNewer ? now : undefined, flaw };
}
