// Gives orders to the handler, and tells the visitor what has come of them.

import type { VNode } from 'preact';
import type { Entry } from '../../../core/entry.ts';
import type { Order, Outcome, Seen } from '../../../core/manage.ts';
import { focusName } from '../../browsing/focus-name.ts';
import { useBackToClose } from '../../browsing/history/use-back-to-close.ts';
import { lastChange } from '../../browsing/managed.ts';
import { attempt, notify } from '../../browsing/notify.ts';
import { folderPane } from '../../browsing/pane.ts';
import { refreshOrSay } from '../../browsing/refresh.ts';
import { problemText } from '../../browsing/refusals/refusal-text.ts';
import { closeDialog, openDialog, state, update } from '../../browsing/state.ts';
import { forgetListing } from '../../source/listings/listing-cache.ts';
import { type Manager, requireDone } from '../../source/writing/manager.ts';
import { Dialog } from '../../ui/dialog.ts';
import { drawName } from '../../ui/draw-name.ts';
import { html } from '../../ui/html.ts';
import { t } from './messages.ts';
import { managerHere, pathIn } from './session.ts';

interface Job {
  /** What the visitor knows it by. */
  name: string;
  order: Order;
  undo?(outcome: Outcome): Order;
}

export const seenOf = ({ type, mtime, size, isRounded }: Entry): Seen => ({
  type,
  mtime,
  size,
  isRounded,
});

export const describe = (some: { name: string }[]): string =>
  some.length === 1 ? (some[0]?.name ?? '') : t('entryCount', { count: some.length });

function errorOf(outcome?: Outcome): unknown {
  try {
    return void requireDone(outcome);
  } catch (error) {
    return error;
  }
}

const MAX_SHOWN = 100;

function Problems({ failed }: { failed: { name: string; error: unknown }[] }): VNode {
  useBackToClose(closeDialog);
  return html`<${Dialog} title=${t('notDone', { count: failed.length })} onClose=${closeDialog}>
    <ul class="item-list" role="alert">
      ${failed
        .slice(0, MAX_SHOWN)
        .map(
          ({ name, error }) =>
            html`<li><div><bdi dir="ltr">${drawName(name)}</bdi><p class="problem">${problemText(error)}</p></div></li>`,
        )}
    </ul>
  <//>`;
}

type Done = 'deleted' | 'moved' | 'renamed' | 'restored';

function announce(manager: Manager, what: Done, done: { job: Job; outcome: Outcome }[]): void {
  const reverse = done.flatMap(({ job: { name, undo }, outcome }) =>
    undo ? { name, order: undo(outcome) } : [],
  );
  function undo(): Promise<unknown> {
    lastChange.undo = undefined;
    return run(manager, 'restored', reverse);
  }
  lastChange.undo = reverse.length ? undo : undefined;
  notify(
    t(what, { name: describe(done.map(({ job }) => job)) }),
    lastChange.undo && { label: t('undo'), run: undo },
  );
}

/** The row that had the focus may have gone. */
async function showChanges(): Promise<void> {
  const { cursor } = state;
  await refreshOrSay();
  if (cursor >= 0 && !state.dialog && !document.activeElement?.closest('[data-index], input'))
    folderPane.cursor.focusRow(cursor);
}

function run(manager: Manager, what: Done, jobs: Job[]): Promise<unknown> {
  const send = manager.prepare(jobs.map(({ order }) => order));
  return attempt(async () => {
    const results = (await send()).map((outcome, at) => ({
      job: jobs[at] as Job,
      outcome,
      error: errorOf(outcome),
    }));
    const failed = results.flatMap(({ job: { name }, error }) => (error ? { name, error } : []));
    if (state.selected && !failed.length) update({ selected: undefined });
    if (failed.length) openDialog(() => html`<${Problems} failed=${failed} />`);
    if (failed.length < jobs.length)
      announce(
        manager,
        what,
        results.filter(({ error }) => !error),
      );
    await showChanges();
  });
}

const runHere = (what: Done, jobs: Job[]): Promise<unknown> =>
  attempt(async () => run(await managerHere(), what, jobs));

export const deleteEntries = (entries: Entry[]): Promise<unknown> =>
  runHere(
    'deleted',
    entries.map((entry) => ({
      name: entry.name,
      order: { action: 'delete', path: pathIn(state.path, entry.name), seen: seenOf(entry) },
      undo: ({ id = '' }) => ({ action: 'restore', id }),
    })),
  );

function moveJob(action: 'move' | 'rename', entry: Entry, to: string): Job {
  const [path, seen] = [pathIn(state.path, entry.name), seenOf(entry)];
  const undo = ({ stamp }: Outcome): Order => ({ action, path: to, to: path, stamp });
  return { name: entry.name, order: { action, path, to, seen }, undo };
}

/** `folder` is a URL path. */
export function moveEntries(entries: Entry[], folder: string): Promise<unknown> {
  forgetListing(folder);
  return runHere(
    'moved',
    entries.map((entry) => moveJob('move', entry, pathIn(folder, entry.name))),
  );
}

/** For a dialog that shows a refusal itself. Asked again for the same order, it goes on with the earlier request. */
export function createAsker(): (order: Order) => Promise<Outcome> {
  let last: { text: string; send(): Promise<Outcome[]> } | undefined;
  return async (order) => {
    const text = JSON.stringify(order);
    if (last?.text !== text) last = { text, send: (await managerHere()).prepare([order]) };
    const [outcome] = await last.send();
    last = undefined;
    const done = requireDone(outcome);
    lastChange.undo = undefined;
    return done;
  };
}

export async function renameEntry(
  ask: ReturnType<typeof createAsker>,
  entry: Entry,
  name: string,
): Promise<void> {
  const job = moveJob('rename', entry, pathIn(state.path, name));
  const outcome = await ask(job.order);
  announce(await managerHere(), 'renamed', [{ job, outcome }]);
}

export async function showName(name: string): Promise<void> {
  await refreshOrSay();
  await focusName(folderPane, name);
}
