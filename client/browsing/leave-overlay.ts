import { changeView } from './folder.ts';

/** Ends what keys of the query have laid over the rows: as Back would, if this page opened it. */
export function leaveOverlay(...keys: string[]): void {
  const steps = Number(history.state?.overlay);
  if (steps) history.go(-steps);
  else changeView(Object.fromEntries(keys.map((key) => [key, ''])));
}
