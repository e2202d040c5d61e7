import { createCursor } from './create-cursor.ts';
import { store } from './state.ts';

export const { focusRow, settleFocus, cancelFocus, currentViewport, setViewport } = createCursor(
  store,
  (index) => document.querySelector<HTMLElement>(`[data-index="${index}"] [data-entry]`),
);
