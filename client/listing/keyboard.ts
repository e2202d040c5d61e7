import { parentPath } from '../../core/links.ts';
import { isOpen } from '../browsing/ancestors.ts';
import { currentViewport, focusRow } from '../browsing/cursor.ts';
import { openFolder } from '../browsing/router.ts';
import { state, update } from '../browsing/state.ts';
import type { KeyAction, KeyPress } from './feature.ts';
import { focusFilter, setFilter } from './filter-box.ts';
import { isWindowed } from './row-window.ts';
import { offered } from './slots.ts';

function goUp(): void {
  const parent = parentPath(state.path);
  if (isOpen(parent)) openFolder(parent);
}

function filterAction({ key }: KeyPress, input: HTMLElement): KeyAction {
  if (key === 'Enter' || key === 'ArrowDown') return () => focusRow(0);
  return key === 'Escape' && (() => (state.view.filter ? setFilter('') : input.blur()));
}

function rowsAction({ key, entry }: KeyPress): KeyAction {
  const { cursor, rows, view } = state;
  const viewport = currentViewport();
  const move = (step: number) => () => focusRow(cursor < 0 ? 0 : cursor + step);
  const forward = document.dir === 'rtl' ? -1 : 1;
  const hasColumns = view.view !== 'list';
  const actions: Record<string, KeyAction> = {
    ArrowDown: move(viewport.columns),
    ArrowUp: move(-viewport.columns),
    ArrowRight: hasColumns && move(forward),
    ArrowLeft: hasColumns && move(-forward),
    PageDown: entry && move(viewport.rowsPerScreen),
    PageUp: entry && move(-viewport.rowsPerScreen),
    Home: () => focusRow(0),
    End: () => focusRow(rows.length),
  };
  return actions[key];
}

function ownAction(press: KeyPress, target: HTMLElement): KeyAction {
  const { key, where, withControl } = press;
  if (where === 'filter') return filterAction(press, target);
  // The browser's own search would see only the rows that are drawn. A second press reaches it.
  if (withControl && key === 'f') return isWindowed(state.rows) && focusFilter;
  if (withControl) return key === 'ArrowUp' && goUp;
  if (key === '/') return focusFilter;
  if (key === 'Backspace') return goUp;
  if (key === 'Escape') return () => setFilter('');
  return where === 'rows' && areRowsInSight(Boolean(press.entry)) && rowsAction(press);
}

/** While a long note fills the screen, the arrows scroll it. */
function areRowsInSight(isInRow: boolean): boolean {
  const { top = 0, bottom = 0 } = document.querySelector('.listing')?.getBoundingClientRect() ?? {};
  return top < innerHeight && (!scrollY || bottom > (isInRow ? 0 : innerHeight / 2));
}

/** Undefined in a field other than the filter. `data-own-keys` marks what is read, not browsed. */
function whereIs(target: HTMLElement): KeyPress['where'] | undefined {
  if (target.matches('.filter input')) return 'filter';
  if (target.matches('input:not([type=checkbox]), textarea, select')) return undefined;
  return state.rows.length && !target.closest('[data-own-keys]') ? 'rows' : 'page';
}

function actionFor(event: KeyboardEvent): KeyAction {
  const { key, shiftKey } = event;
  const target = event.target as HTMLElement;
  const where = whereIs(target);
  if (!where || event.isComposing) return false;
  if (event.altKey) return where !== 'filter' && key === 'ArrowUp' && goUp;
  // Space presses a button or a box, and scrolls the page.
  if (key === ' ' && !target.matches('a')) return false;
  const entry = target.closest('[data-index]') ? state.rows.at(state.cursor) : undefined;
  const press = { key, shiftKey, withControl: event.ctrlKey || event.metaKey, where, entry };
  const ofFeatures = offered('actionFor').map((find) => find(press));
  return ofFeatures.find(Boolean) || ownAction(press, target);
}

export function startKeyboard(): void {
  addEventListener('keydown', (event) => {
    if (event.key === 'Tab') update();
    const isOurs = event.target instanceof Element && !document.querySelector('dialog[open]');
    const action = isOurs && !event.defaultPrevented && actionFor(event);
    if (!action) return;
    event.preventDefault();
    action();
  });
}
