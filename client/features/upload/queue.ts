import { refresh } from '../../browsing/refresh.ts';
import { state, update } from '../../browsing/state.ts';
import type { Source } from './gather.ts';
import { t } from './messages.ts';
import { isReserved } from './names.ts';
import { causeOf, makeFolder, putFile, signIn, statusOf, targetUrl } from './transfer.ts';

const AT_ONCE = 2;

export interface Upload extends Source {
  id: number;
  /** The URL path of the folder that was on show when it was added. */
  folder: string;
  phase: 'waiting' | 'sending' | 'done' | 'cancelled' | 'failed';
  sent: number;
  startedAt: number;
  status?: number;
  problem?: string;
  control?: AbortController;
}

export const uploads: Upload[] = [];

export const isActive = ({ phase }: Upload): boolean => phase === 'waiting' || phase === 'sending';

/** Steps that several uploads need, done once until the queue runs empty. */
const shared = new Map<string, Promise<void>>();
/** The targets being sent. nginx would let two uploads of one name both through. */
const sending = new Set<string>();

function once(key: string, step: () => Promise<void>): Promise<void> {
  const promise = shared.get(key) ?? step();
  shared.set(key, promise);
  return promise;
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

async function send(upload: Upload, signal: AbortSignal): Promise<void> {
  const { folder, name, file } = upload;
  await once(folder, () => signIn(folder));
  for (const { index } of name.matchAll(/\//g)) {
    const url = targetUrl(folder, name.slice(0, index + 1));
    // An existing folder is simply added to.
    await once(url, () =>
      makeFolder(url).catch((error: unknown) =>
        statusOf(error) === 409 ? undefined : Promise.reject(error),
      ),
    );
  }
  upload.startedAt = performance.now();
  if (!file) return;
  await putFile(targetUrl(folder, name), file, signal, (sent) => {
    upload.sent = sent;
    redraw();
  });
}

async function run(upload: Upload): Promise<void> {
  const control = new AbortController();
  Object.assign(upload, { phase: 'sending', sent: 0, control });
  const target = upload.folder + upload.name;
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
  advance();
}

const askBeforeLeaving = (event: Event): void => event.preventDefault();

function advance(): void {
  for (const upload of uploads) {
    if (sending.size >= AT_ONCE) break;
    if (upload.phase === 'waiting' && !sending.has(upload.folder + upload.name)) run(upload);
  }
  if (sending.size) addEventListener('beforeunload', askBeforeLeaving);
  else {
    removeEventListener('beforeunload', askBeforeLeaving);
    shared.clear();
  }
  redraw();
}

export function enqueue(sources: Source[], folder = state.path): void {
  for (const source of sources) {
    const problem = source.isUnreadable
      ? t('loadFailed')
      : isReserved(source.name)
        ? t('reservedName')
        : undefined;
    uploads.push({
      ...source,
      id: uploads.length,
      folder,
      phase: problem ? 'failed' : 'waiting',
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

/** Cancels what is left and empties the list. */
export function dismiss(): void {
  for (const upload of uploads.splice(0)) cancel(upload);
}
