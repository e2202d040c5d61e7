import { holdPage } from '../../browsing/hold-page.ts';
import { refresh } from '../../browsing/refresh.ts';
import { state, update } from '../../browsing/state.ts';
import { HttpError } from '../../source/requests/http-error.ts';
import type { Source } from './gather.ts';
import { t } from './messages.ts';
import { isLitter, nextName } from './names.ts';
import {
  causeOf,
  existingTwin,
  makeFolder,
  objectionTo,
  putFile,
  signIn,
  statusOf,
  targetUrl,
} from './transfer.ts';

const AT_ONCE = 2;

export interface Upload extends Source {
  id: number;
  /** The URL path of the folder that was on show when it was added. */
  folder: string;
  phase: 'waiting' | 'sending' | 'done' | 'cancelled' | 'failed' | 'skipped';
  sent: number;
  startedAt: number;
  status?: number;
  problem?: string;
  /** What the visitor has chosen for all taken names. */
  ifTaken?: 'keepBoth' | 'skip';
  control?: AbortController;
}

export const uploads: Upload[] = [];

export const isActive = ({ phase }: Upload): boolean => phase === 'waiting' || phase === 'sending';

export const isTaken = ({ phase, status }: Upload): boolean => phase === 'failed' && status === 409;

/** Steps that several uploads need, done once until the queue runs empty. */
const shared = new Map<string, Promise<unknown>>();
/** The targets being sent. nginx would let two uploads of one name both through. */
const sending = new Set<string>();

function once<T>(key: string, step: () => Promise<T>): Promise<T> {
  const promise = shared.get(key) ?? step();
  shared.set(key, promise);
  return promise as Promise<T>;
}

/** Calls `task` soon, and only once however often it is asked for until then. */
function coalesced(task: () => unknown, delay: number): () => void {
  let isDue = false;
  return () => {
    if (isDue) return;
    isDue = true;
    setTimeout(() => {
      isDue = false;
      task();
    }, delay);
  };
}
const redraw = coalesced(update, 100);
const refreshListing = coalesced(() => refresh().catch(console.warn), 400);

/** Makes a folder, and gives its name as it is spelt there. An existing one is simply added to. */
async function enter(folder: string, above: string, name: string): Promise<string> {
  const twin = await existingTwin(folder, above, name);
  if (twin) return twin;
  await makeFolder(targetUrl(folder, above + name)).catch((error: unknown) =>
    statusOf(error) === 409 ? undefined : Promise.reject(error),
  );
  return name;
}

const targetOf = ({ folder, name }: Upload): string => folder + name.normalize();

async function send(upload: Upload, signal: AbortSignal): Promise<void> {
  const { folder, name, file } = upload;
  await once(folder, () => signIn(folder));
  let above = '';
  for (const [part] of name.matchAll(/[^/]*\//g))
    above += await once(folder + above + part.normalize(), () => enter(folder, above, part));
  upload.startedAt = performance.now();
  if (!file) return;
  const own = name.slice(name.lastIndexOf('/') + 1);
  if (await existingTwin(folder, above, own)) throw new HttpError(409);
  await putFile(targetUrl(folder, above + own), file, signal, (sent) => {
    upload.sent = sent;
    redraw();
  });
}

/** A server that calls every name taken must not be asked for ever. */
const HUNDREDTH_COPY = / \(\d{3,}\)(?:\.tar)?(?:\.[^./]+)?$/;

function applyChoice(upload: Upload): void {
  if (!isTaken(upload)) return;
  if (upload.ifTaken === 'skip') upload.phase = 'skipped';
  if (upload.ifTaken !== 'keepBoth') return;
  const name = nextName(upload.name);
  Object.assign(upload, {
    name,
    phase: 'waiting',
    ifTaken: HUNDREDTH_COPY.test(name) ? undefined : 'keepBoth',
  });
}

async function run(upload: Upload): Promise<void> {
  const control = new AbortController();
  Object.assign(upload, { phase: 'sending', sent: 0, control });
  const target = targetOf(upload);
  sending.add(target);
  try {
    await send(upload, control.signal);
    upload.phase = 'done';
    refreshListing();
  } catch (error) {
    const status = statusOf(error);
    Object.assign(
      upload,
      control.signal.aborted
        ? { phase: 'cancelled' }
        : { phase: 'failed', status, problem: causeOf(status) },
    );
  }
  sending.delete(target);
  applyChoice(upload);
  advance();
}

function advance(): void {
  for (const upload of uploads) {
    if (sending.size >= AT_ONCE) break;
    if (upload.phase === 'waiting' && !sending.has(targetOf(upload))) run(upload);
  }
  holdPage(uploads, sending.size > 0);
  if (!sending.size) shared.clear();
  redraw();
}

export function enqueue(sources: Source[], folder = state.path): void {
  for (const source of sources) {
    const problem = source.isUnreadable ? t('loadFailed') : objectionTo(source.name);
    // One that is chosen by itself is meant.
    const isSkipped = sources.length > 1 && isLitter(source.name);
    uploads.push({
      ...source,
      id: uploads.length,
      folder,
      phase: isSkipped ? 'skipped' : problem ? 'failed' : 'waiting',
      problem,
      sent: 0,
      startedAt: 0,
    });
  }
  advance();
}

export function cancel(upload: Upload): void {
  if (upload.phase === 'waiting') upload.phase = 'cancelled';
  upload.control?.abort();
  redraw();
}

export function retry(upload: Upload, name = upload.name): void {
  Object.assign(upload, { name, phase: 'waiting', status: undefined, problem: undefined });
  advance();
}

/** One answer for every taken name, also for those that are still to be found so. */
export function settleTaken(choice: 'keepBoth' | 'skip'): void {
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
