import { changeView } from './router.ts';

/** Ends what a key of the query has laid over the rows: as Back would, if this page opened it. */
export function leaveOverlay(key: string): void {
  if (history.state?.overlay) history.back();
  else changeView({ [key]: '' });
}
