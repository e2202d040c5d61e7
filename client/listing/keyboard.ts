// The keys of the page itself.
import { parentPath } from '../../core/links.ts';
import { isOpen } from '../browsing/ancestors.ts';
import { filtering, shownPane } from '../browsing/pane.ts';
import { openFolder } from '../browsing/router.ts';
import { state, update } from '../browsing/state.ts';
import type { KeyAction, KeyPress } from './feature.ts';
import { pressInPane } from './pane-keys.ts';
import { offered } from './slots.ts';

function goUp(): void {
  const parent = parentPath(state.path);
  if (isOpen(parent)) void openFolder(parent);
}

/** While a long note fills the screen, the arrows scroll it. */
function areRowsInSight({ entry }: KeyPress): boolean {
  const { top = 0, bottom = 0 } = document.querySelector('.listing')?.getBoundingClientRect() ?? {};
  return top < innerHeight && (!scrollY || bottom > (entry ? 0 : innerHeight / 2));
}

async function pressOnceFiltered(key: string): Promise<void> {
  const field = document.activeElement;
  while (filtering) await filtering;
  const target = document.activeElement;
  // A key that waited before this one may have moved on to the rows.
  if (target === field || target?.closest('[data-index]'))
    target?.dispatchEvent(new KeyboardEvent('keydown', { key, bubbles: true, cancelable: true }));
}

function actionFor(press: KeyPress): KeyAction {
  const needsRows = press.where === 'filter' && /^(?:Enter|ArrowDown)$/.test(press.key);
  if (filtering && needsRows && !press.shiftKey) return () => pressOnceFiltered(press.key);
  const leavesFilter = press.where === 'filter' && press.key === 'Escape' && !state.view.filter;
  const ofFeatures = offered('actionFor').map((find) => find(press));
  return (
    ofFeatures.find(Boolean) ||
    (leavesFilter && (() => (document.activeElement as HTMLElement).blur()))
  );
}

export function startKeyboard(): void {
  addEventListener('keydown', (event) => {
    if (event.key === 'Tab') update();
    if (event.target instanceof Element && !document.querySelector('dialog[open]'))
      pressInPane(event, shownPane(), { actionFor, goUp, areRowsInSight });
  });
}
