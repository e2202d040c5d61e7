// A dialog, or a selection, gets an entry in the history, so that Back ends it.

import { useLayoutEffect } from 'preact/hooks';
import { shownEntry } from './places.ts';
import { interceptHistory } from './router.ts';
import { state } from './state.ts';
import { writeView } from './view.ts';

/** One added entry. */
interface Layer {
  /** The id of the entry that it lies over, which it shares. */
  over: string;
  /** Undefined once it has closed by other means, until its entry is taken back. */
  close?: () => void;
}

let layers: Layer[] = [];
/** What has opened, and has no entry yet. */
let waiting: (() => void)[] = [];
let isGoingBack = false;

/** Where a dialog has led elsewhere, its entry has been taken over. */
function forgetTakenOver(): void {
  layers = layers.filter(({ over }) => over === shownEntry());
}

function addLayer(close: () => void): void {
  const top = layers.at(-1);
  if (top && !top.close) {
    top.close = close;
    return;
  }
  // Closing a search or a preview below goes back over this entry too.
  const depth = Number(history.state?.overlay) || 0;
  history.pushState({ ...history.state, dialog: true, overlay: depth && depth + 1 }, '');
  layers.push({ over: shownEntry(), close });
}

/** Adds an entry for what has opened, and takes back that of what has closed. */
function settle(): void {
  if (isGoingBack) return;
  forgetTakenOver();
  for (const close of waiting.splice(0)) addLayer(close);
  isGoingBack = layers.length > 0 && !layers.at(-1)?.close;
  if (isGoingBack) history.back();
}

/** A sort or filter that was chosen while selecting outlasts the selection. */
function keepView(): void {
  const search = writeView('', Object.fromEntries(state.view.query));
  if (search !== writeView(location.search, {}))
    history.replaceState(history.state, '', state.path + search);
}

function onHistoryMove(): boolean {
  forgetTakenOver();
  isGoingBack = false;
  const isOwnEntry = layers.length > 0 && history.state?.id === shownEntry();
  if (isOwnEntry) keepView();
  for (const { close } of layers.splice(isOwnEntry ? -1 : 0)) close?.();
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
      for (const layer of layers) if (layer.close === close) layer.close = undefined;
      // Another dialog may be taking its place.
      queueMicrotask(settle);
    };
  }, []);
}
