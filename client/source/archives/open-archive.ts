// Opens an archive of any format, and keeps track of how far that has come.
import type { ByteSource } from '../bytes/byte-source.ts';
import { Fault } from '../bytes/fault.ts';
import { withStartKept } from '../bytes/inner-sources.ts';
import { isDeb, scanDeb } from './deb.ts';
import { formatOf } from './formats.ts';
import { openIso } from './iso.ts';
import type { Archive } from './member.ts';
import { MemberTree } from './member-tree.ts';
import { openRpm } from './rpm.ts';
import { isRpm } from './rpm-header.ts';
import { type Progress, scanTar } from './tar.ts';
import { openZip } from './zip.ts';
import type { NameHints } from './zip-names.ts';

const REDRAW_MILLISECONDS = 250;
/** Holds the headers of most packages, and the whole of a small one. */
const PACKAGE_START_BYTES = 2 ** 16;

export interface Opened {
  archive?: Archive;
  /** With an archive, this is why its list is not whole. */
  error?: unknown;
  phase: 'reading' | 'asking' | 'cancelled' | 'done';
  /** While it asks whether to list a package's files: the bytes that this takes. */
  offered?: number;
  /** Only for what is read from its start. */
  progress?: Progress;
  /** Changes whenever members have come. */
  count: number;
  readOn?(): void;
  cancel?(): void;
}

interface Opening {
  opened: Opened;
  signal: AbortSignal;
  hints: NameHints;
  redraw(): void;
}

async function scan(
  source: ByteSource,
  read: typeof scanDeb,
  { opened, signal, redraw }: Opening,
): Promise<void> {
  const tree = new MemberTree();
  const progress = { fetched: 0, position: 0 };
  const scanning = new AbortController();
  const either = AbortSignal.any([signal, scanning.signal]);
  const show = (): void => {
    opened.count = tree.size;
    redraw();
  };
  const ask = (offered?: number): Promise<void> =>
    new Promise((resolve, reject) => {
      either.addEventListener('abort', () => reject(either.reason));
      Object.assign(opened, { phase: 'asking', offered });
      opened.readOn = () => {
        Object.assign(opened, { phase: 'reading', offered: undefined });
        resolve();
      };
      show();
    });
  Object.assign(opened, { archive: tree, progress, cancel: () => scanning.abort() });
  const ticker = setInterval(show, REDRAW_MILLISECONDS);
  try {
    await read(source, { tree, progress, signal: either, ask, offer: ask });
  } catch (error) {
    if (!scanning.signal.aborted) throw error;
    opened.phase = 'cancelled';
  } finally {
    clearInterval(ticker);
    opened.count = tree.size;
  }
}

async function openPackage(whole: ByteSource, opening: Opening): Promise<void> {
  const source = withStartKept(whole, PACKAGE_START_BYTES);
  const { bytes } = await source.read(0, 8, opening.signal);
  if (isDeb(bytes)) await scan(source, scanDeb, opening);
  else if (isRpm(bytes)) opening.opened.archive = await openRpm(source, opening.signal);
  else throw new Fault('damaged');
}

/** Fills `opened` as it goes. */
export async function openArchive(source: ByteSource, opening: Opening): Promise<void> {
  const { opened, signal, hints } = opening;
  const format = await formatOf(source, signal);
  if (format === 'deb' || format === 'rpm') await openPackage(source, opening);
  else if (format === 'iso') opened.archive = await openIso(source, signal);
  else if (format === 'zip') opened.archive = await openZip(source, signal, hints);
  else await scan(source, scanTar, opening);
}
