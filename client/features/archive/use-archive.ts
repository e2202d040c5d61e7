import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import { state } from '../../browsing/state.ts';
import type { ByteSource } from '../../source/bytes/byte-source.ts';
import { rethrowAsDamage } from '../../source/bytes/fault.ts';
import { isGzip } from '../../source/bytes/inflate.ts';
import { openIso } from './iso.ts';
import type { Archive } from './member.ts';
import { MemberTree } from './member-tree.ts';
import { type Progress, scanTar } from './tar.ts';
import { openZip } from './zip.ts';

export interface Opened {
  archive?: Archive;
  /** With an archive, this is why its list is not whole. */
  error?: unknown;
  phase: 'reading' | 'asking' | 'cancelled' | 'done';
  /** Only for what is read from its start. */
  progress?: Progress;
  /** Changes whenever members have come. */
  count: number;
  readOn?(): void;
  cancel?(): void;
}

/** Android's .apk is a zip, and Alpine's a tar.gz. */
async function isTar(source: ByteSource, signal: AbortSignal): Promise<boolean> {
  if (/\.apk$/i.test(source.name)) return isGzip((await source.read(0, 2, signal)).bytes);
  return /\.(?:tar|gz|tgz|crate)$/i.test(source.name);
}

async function open(
  source: ByteSource,
  opened: Opened,
  signal: AbortSignal,
  redraw: () => void,
): Promise<void> {
  if (!(await isTar(source, signal))) {
    opened.archive = await (/\.iso$/i.test(source.name)
      ? openIso(source, signal)
      : openZip(source, signal, state.config.textEncoding));
    return;
  }
  const tree = new MemberTree();
  const progress = { fetched: 0, position: 0 };
  const scanning = new AbortController();
  const either = AbortSignal.any([signal, scanning.signal]);
  const ask = (): Promise<void> =>
    new Promise((resolve, reject) => {
      either.addEventListener('abort', () => reject(either.reason));
      opened.phase = 'asking';
      opened.readOn = () => {
        opened.phase = 'reading';
        resolve();
      };
    });
  Object.assign(opened, { archive: tree, progress, cancel: () => scanning.abort() });
  const show = (): void => {
    opened.count = tree.size;
    redraw();
  };
  const ticker = setInterval(show, 250);
  try {
    await scanTar(source, { tree, progress, signal: either, ask });
  } catch (error) {
    if (!scanning.signal.aborted) throw error;
    opened.phase = 'cancelled';
  } finally {
    clearInterval(ticker);
    opened.count = tree.size;
  }
}

/** Reads an archive for as long as the calling component is drawn. */
export function useArchive(source: ByteSource): Opened {
  const [, redraw] = useState({});
  const opened = useMemo<Opened>(() => ({ phase: 'reading', count: 0 }), [source]);
  useLayoutEffect(() => {
    const control = new AbortController();
    open(source.pinned?.() ?? source, opened, control.signal, () => redraw({}))
      .catch(rethrowAsDamage)
      .catch((error: unknown) => {
        opened.error = error;
      })
      .then(() => {
        if (opened.phase !== 'cancelled') opened.phase = 'done';
        redraw({});
      });
    return () => control.abort();
  }, [source]);
  return opened;
}
