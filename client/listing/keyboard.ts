import { parentPath } from '../../core/links.ts';
import { isOpen } from '../browsing/ancestors.ts';
import { focusRow, viewport } from '../browsing/cursor.ts';
import { changeView, openFolder } from '../browsing/router.ts';
import { isOn, state, update } from '../browsing/state.ts';
import {
  canPreview,
  openDetails,
  openPreview,
  selectRows,
  toggleGrid,
  toggleRow,
} from './actions.ts';
import { focusFilter } from './filter-box.ts';
import { isWindowed } from './row-window.ts';

/** False leaves the key to the browser. */
type Action = (() => unknown) | false | undefined;

function goUp(): void {
  const parent = parentPath(state.path);
  if (isOpen(parent)) openFolder(parent);
}

function rowAction(key: string, onRow: boolean): Action {
  const { cursor, rows } = state;
  const entry = onRow ? rows.at(cursor) : undefined;
  const move = (step: number) => () => focusRow(cursor < 0 ? 0 : cursor + step);
  const forward = document.dir === 'rtl' ? -1 : 1;
  const isGrid = state.view.view === 'grid';
  const actions: Record<string, Action> = {
    ArrowDown: move(viewport.columns),
    ArrowUp: move(-viewport.columns),
    ArrowRight: isGrid && move(forward),
    ArrowLeft: isGrid && move(-forward),
    PageDown: onRow && move(viewport.rowsPerScreen),
    PageUp: onRow && move(-viewport.rowsPerScreen),
    Home: () => focusRow(0),
    End: () => focusRow(rows.length),
    ' ': entry && canPreview(entry) && (() => openPreview(entry)),
    i: entry && isOn('details') && (() => openDetails(entry)),
    x: entry && isOn('select') && (() => toggleRow(cursor)),
    X: entry && isOn('select') && (() => toggleRow(cursor, true)),
    g: isOn('grid') && toggleGrid,
  };
  return actions[key];
}

function actionFor(event: KeyboardEvent): Action {
  const { key } = event;
  const target = event.target as Element;
  const isTyping = target.matches('input:not([type=checkbox]), textarea, select');
  const hasRows = !state.view.search && state.rows.length > 0;
  if (event.ctrlKey || event.metaKey) {
    // The browser's own search would see only the rows that are drawn. A second press reaches it.
    if (key === 'f') return !isTyping && isWindowed(state.rows) && focusFilter;
    if (key === 'ArrowUp') return !isTyping && goUp;
    return (
      key === 'a' &&
      !isTyping &&
      hasRows &&
      isOn('select') &&
      (() => selectRows(0, state.rows.length, true))
    );
  }
  if (isTyping) return false;
  if (event.altKey) return key === 'ArrowUp' && goUp;
  if (key === '/') return focusFilter;
  if (key === '?') return () => update({ dialog: 'help' });
  if (key === 'Backspace') return goUp;
  if (key === 'Escape') {
    return () =>
      state.selected ? update({ selected: undefined }) : changeView({ filter: '', search: '' });
  }
  if (key === ' ' && !target.matches('a')) return false;
  return (
    hasRows && !target.closest('.note') && rowAction(key, Boolean(target.closest('[data-index]')))
  );
}

export function startKeyboard(): void {
  addEventListener('keydown', (event) => {
    if (
      event.defaultPrevented ||
      !(event.target instanceof Element) ||
      document.querySelector('dialog[open]')
    )
      return;
    const action = actionFor(event);
    if (!action) return;
    event.preventDefault();
    action();
  });
}
