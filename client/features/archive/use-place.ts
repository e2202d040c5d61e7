import { useState } from 'preact/hooks';
import { pushEntry } from '../../browsing/router.ts';
import { state, update } from '../../browsing/state.ts';
import { readView, writeView } from '../../browsing/view.ts';

/** Where the visitor is in an archive. */
export interface Place {
  path: string;
  linkTo(path: string): string;
  /** With `isStep`, Back leads past the place that is left. */
  go(path: string, isStep?: boolean): void;
}

const linkTo = (member: string): string => state.path + writeView(location.search, { member });

function goByUrl(path: string, isStep = false): void {
  // Closing the preview goes back over all of these.
  const depth = Number(history.state?.overlay) || 0;
  if (isStep) history.replaceState(history.state, '', linkTo(path));
  else pushEntry(linkTo(path), { overlay: depth && depth + 1 });
  update({ view: readView(location.search, state.config) });
}

/** The URL holds the place in the previewed archive. One inside another keeps its own. */
export function usePlace(isInUrl: boolean): Place {
  const [own, setOwn] = useState('');
  if (isInUrl) return { path: state.view.query.get('member') ?? '', linkTo, go: goByUrl };
  return { path: own, linkTo: () => location.href, go: (path) => setOwn(path) };
}
