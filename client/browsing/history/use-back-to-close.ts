// A dialog, or a selection, gets an entry in the history, so that Back ends it.

import { useLayoutEffect } from 'preact/hooks';
import { interceptHistory } from '../router.ts';
import { state } from '../state.ts';
import { writeView } from '../view.ts';
import { currentEntry, replaceUrl, shownEntry } from './entry.ts';
import { enterEntry, goBack, pushDialog } from './history.ts';

/** One added entry. */
interface Step {
  /** The id of the entry that it lies over, which it shares. */
  over?: string;
  /** Undefined once it has closed by other means, until its entry is taken back. */
  close?: () => void;
}

let steps: Step[] = [];
/** What has opened, and has no entry yet. */
let waiting: (() => void)[] = [];
let isGoingBack = false;

/** Where a dialog has led elsewhere, its entry has been taken over. */
function forgetTakenOver(): void {
  steps = steps.filter(({ over }) => over === shownEntry().id);
}

function addStep(close: () => void): void {
  const top = steps.at(-1);
  if (top && !top.close) {
    top.close = close;
    return;
  }
  pushDialog();
  steps.push({ over: shownEntry().id, close });
}

/** Adds an entry for what has opened, and takes back that of what has closed. */
function settle(): void {
  if (isGoingBack) return;
  forgetTakenOver();
  for (const close of waiting.splice(0)) addStep(close);
  isGoingBack = steps.length > 0 && !steps.at(-1)?.close;
  if (isGoingBack) goBack();
}

/** A sort or filter that was chosen while selecting outlasts the selection. */
function keepView(): void {
  const search = writeView('', Object.fromEntries(state.view.query));
  const isChanged = search !== writeView(location.search, {});
  const { isSortInherited } = shownEntry();
  enterEntry();
  if (isChanged) replaceUrl(state.path + search, { isSortInherited });
}

function onHistoryMove(): boolean {
  forgetTakenOver();
  isGoingBack = false;
  const isOwnEntry = steps.length > 0 && currentEntry().id === shownEntry().id;
  if (isOwnEntry) keepView();
  for (const { close } of steps.splice(isOwnEntry ? -1 : 0)) close?.();
  if (isOwnEntry) settle();
  return isOwnEntry;
}

interceptHistory(onHistoryMove);

/** Makes Back call `onClose`, and not leave the folder, for as long as the caller is drawn. */
export function useBackToClose(onClose: () => void, isWanted = true): void {
  useLayoutEffect(() => {
    if (!isWanted) return;
    // Dialogs share one `onClose`, and each needs a function of its own to be told apart.
    const close = (): void => onClose();
    waiting.push(close);
    settle();
    return () => {
      waiting = waiting.filter((each) => each !== close);
      for (const step of steps) if (step.close === close) step.close = undefined;
      // Another dialog may be taking its place.
      queueMicrotask(settle);
    };
  }, []);
}
