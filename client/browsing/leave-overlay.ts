import { changeView } from './router.ts';

/** Ends a preview or a search as Back would, if this page opened it. */
export function leaveOverlay(key: 'preview' | 'search'): void {
  if (history.state?.overlay) history.back();
  else changeView({ [key]: '' });
}
