import { useLayoutEffect } from 'preact/hooks';

/** Closes the dialog that is open. */
let close: (() => void) | undefined;
/** The URL at which the history has an entry for a dialog. */
let entryAt: string | undefined;
let isGoingBack = false;

/** Gives the history one entry more while a dialog is open, and takes it back afterwards. */
function settle(): void {
  if (isGoingBack) return;
  if (close && !entryAt) {
    history.pushState({ ...history.state, dialog: true }, '');
    entryAt = location.href;
  } else if (!close && entryAt) {
    // Where the dialog has led elsewhere, its entry has been taken over.
    isGoingBack = history.state?.dialog === true;
    if (isGoingBack) history.back();
    else entryAt = undefined;
  }
}

function onPopState(event: Event): void {
  if (!entryAt) return;
  // The folder has not changed, so the router need not hear of it.
  if (location.href === entryAt) event.stopImmediatePropagation();
  const isByVisitor = !isGoingBack;
  [entryAt, isGoingBack] = [undefined, false];
  if (isByVisitor) close?.();
  else settle();
}

addEventListener('popstate', onPopState, { capture: true });

/** Makes Back close the calling dialog, and not leave the folder behind it. */
export function useBackToClose(onClose: () => void): void {
  useLayoutEffect(() => {
    close = onClose;
    settle();
    return () => {
      if (close === onClose) close = undefined;
      // Another dialog may be taking its place.
      queueMicrotask(settle);
    };
  }, []);
}
