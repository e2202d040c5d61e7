import { nextName, type Seen } from '../../../core/manage.ts';
import { holdPage } from '../../browsing/hold-page.ts';
import { lastChange, managedAt } from '../../browsing/managed.ts';
import { isRefused } from '../../browsing/refusals/refusal-text.ts';
import { state, update } from '../../browsing/state.ts';
import { causeOf, isAbort } from '../../source/answers/failure.ts';
import { Refusal, type Writer } from '../../source/writing/writer.ts';
import type { Source } from './gather.ts';
import { isLitter } from './names.ts';
import { isHopeless, stopsBatch } from './problems.ts';
import { noteArrival, showAllArrivals } from './show-arrivals.ts';
import { writerFor } from './writer-for.ts';

const AT_ONCE = 2;

type Choice = 'keepBoth' | 'skip' | 'replace';

export interface Upload extends Source {
  id: number;
  /** The URL path of the folder that was on show when it was added. */
  folder: string;
  phase: 'waiting' | 'sending' | 'done' | 'cancelled' | 'failed' | 'skipped';
  sent: number;
  /** Where this transfer has gone on from. */
  sentBefore?: number;
  startedAt: number;
  /** Why it has failed. */
  error?: unknown;
  /** What there is to say of one that is done, as a message's key. */
  remark?: 'replacedOther' | 'tooLate';
  /** What the visitor has chosen for all taken names. */
  ifTaken?: Choice;
  replaces?: Seen | true;
  control?: AbortController;
}

export const uploads: Upload[] = [];

export const isActive = ({ phase }: Upload): boolean => phase === 'waiting' || phase === 'sending';

export const isTaken = ({ phase, error }: Upload): boolean =>
  phase === 'failed' && isRefused(error, 'exists');

export const mayRetry = ({ phase, error }: Upload): boolean =>
  phase === 'failed' && !isHopeless(error);

const waiting = new Set<Upload>();
/** The targets being sent. nginx would let two uploads of one name both through. */
const sending = new Set<string>();
/** By folder. They last until the queue runs empty. */
const writers = new Map<string, Promise<Writer>>();
let isDrawDue = false;

function redraw(): void {
  if (isDrawDue) return;
  isDrawDue = true;
  setTimeout(() => {
    isDrawDue = false;
    update();
  }, 100);
}

const targetOf = ({ folder, name }: Upload): string => folder + name.normalize();

function wait(upload: Upload, name = upload.name, replaces?: Upload['replaces']): void {
  const fresh = { phase: 'waiting', error: undefined, sent: 0, sentBefore: undefined };
  waiting.add(Object.assign(upload, { name, replaces, ...fresh }));
}

/** If the visitor can see the file that has the name, only that very one is replaced. */
const occupantOf = ({ folder, name }: Upload): Seen | true =>
  (folder === state.path && state.listing.entries.find((entry) => entry.name === name)) || true;

function end(upload: Upload, error: unknown): void {
  waiting.delete(upload);
  // Without a cause, it is the visitor who has ended it.
  const isCancelled = isAbort(causeOf(error));
  Object.assign(upload, { phase: isCancelled ? 'cancelled' : 'failed', error });
}

/** A server that calls every name taken must not be asked for ever. */
const HUNDREDTH_COPY = / \(\d{3,}\)(?:\.tar)?(?:\.[^./]+)?$/;

function applyChoice(upload: Upload): void {
  if (!isTaken(upload)) return;
  if (upload.ifTaken === 'skip') upload.phase = 'skipped';
  // A folder is never replaced.
  if (upload.ifTaken === 'replace' && !upload.replaces)
    wait(upload, upload.name, occupantOf(upload));
  if (upload.ifTaken !== 'keepBoth') return;
  const name = nextName(upload.name);
  wait(upload, name);
  if (HUNDREDTH_COPY.test(name)) upload.ifTaken = undefined;
}

async function send(upload: Upload, signal: AbortSignal): Promise<void> {
  const { folder, name, file, replaces } = upload;
  function onProgress(sent: number): void {
    const isStart = !sent || upload.sentBefore === undefined;
    Object.assign(upload, { sent }, isStart && { sentBefore: sent, startedAt: performance.now() });
    redraw();
  }
  const writer = writers.get(folder) ?? writerFor(folder);
  writers.set(folder, writer);
  const stored = await (await writer).store(folder, name, file, { signal, onProgress, replaces });
  lastChange.undo = undefined;
  upload.phase = 'done';
  upload.remark = stored === 'replaced' ? 'replacedOther' : signal.aborted ? 'tooLate' : undefined;
  noteArrival(file?.size ?? 0);
}

async function run(upload: Upload): Promise<void> {
  const control = new AbortController();
  const target = targetOf(upload);
  waiting.delete(upload);
  sending.add(target);
  Object.assign(upload, { phase: 'sending', control });
  await send(upload, control.signal).catch((error: unknown) => {
    end(upload, error);
    // The page's own Cancel, for a busy server or an outage, is meant for all.
    const isForAll = isAbort(error) && !control.signal.aborted;
    for (const other of isForAll || stopsBatch(error) ? waiting : [])
      if (isForAll || other.folder === upload.folder) end(other, error);
  });
  sending.delete(target);
  // The visitor is to see what has the name, before choosing to replace it.
  if (isRefused(upload.error, 'exists', 'entryChanged') && managedAt(upload.folder)) noteArrival(0);
  applyChoice(upload);
  advance();
}

function advance(): void {
  for (const upload of waiting) {
    if (sending.size >= AT_ONCE) break;
    if (!sending.has(targetOf(upload))) void run(upload);
  }
  holdPage(uploads, sending.size > 0);
  if (!sending.size) {
    writers.clear();
    showAllArrivals();
  }
  redraw();
}

export function enqueue(sources: Source[], folder = state.path): void {
  for (const source of sources) {
    const upload: Upload = {
      ...source,
      id: uploads.length,
      folder,
      phase: 'skipped',
      sent: 0,
      startedAt: 0,
    };
    uploads.push(upload);
    // One that is chosen by itself is meant.
    if (sources.length > 1 && isLitter(source.name)) continue;
    if (source.isUnreadable) end(upload, new Refusal('unreadableFile'));
    else wait(upload);
  }
  advance();
}

export function cancel(upload: Upload): void {
  if (waiting.delete(upload)) upload.phase = 'cancelled';
  upload.control?.abort();
  redraw();
}

export function retry(upload: Upload, name?: string): void {
  wait(upload, name);
  advance();
}

export function replace(upload: Upload): void {
  wait(upload, upload.name, occupantOf(upload));
  advance();
}

/** Those that have failed. Once there are none, those that were cancelled. */
export function leftToRetry(): Upload[] {
  const failed = uploads.filter(mayRetry);
  if (failed.length || uploads.some(isActive)) return failed;
  return uploads.filter(({ phase }) => phase === 'cancelled');
}

export function retryAll(): void {
  for (const upload of leftToRetry()) wait(upload);
  advance();
}

/** One answer for every taken name, also for those that are still to be found so. */
export function settleTaken(choice: Choice): void {
  for (const upload of uploads.filter((each) => isTaken(each) || isActive(each))) {
    upload.ifTaken = choice;
    applyChoice(upload);
  }
  advance();
}

/** Cancels what is left and empties the list. */
export function dismiss(): void {
  for (const upload of uploads.splice(0)) cancel(upload);
}
