// The keys that work in every pane.

import { focusName } from '../browsing/focus-name.ts';
import { type Pane, shownPane } from '../browsing/pane.ts';
import type { Found } from '../source/listings/found-rows.ts';
import type { KeyAction, KeyPress } from './feature.ts';
import { isWindowed } from './row-window.ts';
import { offered } from './slots.ts';

/** Undefined in a field other than the filter. `data-own-keys` marks what is read, not browsed. */
function whereIs(target: HTMLElement, pane: Pane): KeyPress['where'] | undefined {
  if (target.matches('.filter input')) return 'filter';
  if (target.matches('input:not([type=checkbox]), textarea, select')) return undefined;
  return pane.state.rows.length && !target.closest('[data-own-keys]') ? 'rows' : 'page';
}

/** Undefined for a key that is the browser's. */
function pressOf(event: KeyboardEvent, pane: Pane): KeyPress | undefined {
  const { key, shiftKey } = event;
  const target = event.target as HTMLElement;
  const where = whereIs(target, pane);
  // Space presses a button or a box, and scrolls.
  if (!where || (key === ' ' && !target.matches('a'))) return undefined;
  const { rows, cursor } = pane.state;
  const entry = target.closest('[data-index]') ? rows.at(cursor) : undefined;
  return { pane, key, shiftKey, withControl: event.ctrlKey || event.metaKey, where, entry };
}

function focusFilter({ root }: Pane): void {
  const input = (root()?.closest('dialog') ?? document).querySelector<HTMLInputElement>(
    '.filter input',
  );
  input?.focus();
  input?.select();
}

async function clearFilter({ pane, entry }: KeyPress): Promise<void> {
  const isInPage = pane === shownPane();
  await pane.setFilter('');
  // A result from below gives way to the folder that it lies in.
  const [folder] = (entry as Found | undefined)?.below?.split('/') ?? [];
  if (entry) await focusName(isInPage ? shownPane() : pane, folder || entry.name);
}

function moveAction({ pane, key, entry }: KeyPress): KeyAction {
  const { focusRow, measure } = pane.cursor;
  const { cursor, rows } = pane.state;
  const { columns, rowsPerScreen } = measure();
  const move = (step: number) => () => focusRow(cursor < 0 ? 0 : cursor + step);
  const forward = document.dir === 'rtl' ? -1 : 1;
  const hasColumns = !pane.root()?.querySelector('.table');
  const actions: Record<string, KeyAction> = {
    ArrowDown: move(columns),
    ArrowUp: move(-columns),
    ArrowRight: hasColumns && move(forward),
    ArrowLeft: hasColumns && move(-forward),
    PageDown: entry && move(rowsPerScreen),
    PageUp: entry && move(-rowsPerScreen),
    Home: () => focusRow(0),
    End: () => focusRow(rows.length),
  };
  return actions[key];
}

/** What differs from one place of a pane to another. */
export interface Surroundings {
  /** It is asked before the keys that all panes have. */
  actionFor(press: KeyPress): KeyAction;
  goUp: KeyAction;
  /** Without it they always are. */
  areRowsInSight?(press: KeyPress): boolean;
}

function commonAction(press: KeyPress, { goUp, areRowsInSight }: Surroundings): KeyAction {
  const { pane, key, where, withControl } = press;
  if (key === 'Escape') return pane.state.view.filter !== '' && (() => clearFilter(press));
  if (where === 'filter')
    return (key === 'Enter' || key === 'ArrowDown') && (() => pane.cursor.focusRow(0));
  // The browser's own search would see only the rows that are drawn. A second press reaches it.
  if (withControl && key === 'f') return isWindowed(pane.state.rows) && (() => focusFilter(pane));
  if (withControl) return key === 'ArrowUp' && goUp;
  if (key === '/') return () => focusFilter(pane);
  if (key === 'Backspace') return goUp;
  return where === 'rows' && (areRowsInSight?.(press) ?? true) && moveAction(press);
}

export function pressInPane(event: KeyboardEvent, pane: Pane, surroundings: Surroundings): void {
  const press = !event.defaultPrevented && pressOf(event, pane);
  if (!press) return;
  const action = event.altKey
    ? press.where !== 'filter' && press.key === 'ArrowUp' && surroundings.goUp
    : offered('selecting')[0]?.actionFor(press) ||
      surroundings.actionFor(press) ||
      commonAction(press, surroundings);
  if (!action) return;
  event.preventDefault();
  action();
}
