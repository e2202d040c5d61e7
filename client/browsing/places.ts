import { focusRow } from './cursor.ts';
import { drawWhole, state } from './state.ts';
import { readStored, writeStored } from './storage.ts';

/** Where the visitor was on one history entry. */
interface Place {
  scroll: number;
  cursor: number;
  name?: string;
}

const KEY = 'dirlight-places';
const MAX_PLACES = 100;

// By the time `popstate` fires, `history.state` is already the next entry's.
let entryId = '';

/** Marks the current history entry as the one that places are saved for. */
export function enterEntry(): void {
  entryId = history.state?.id ?? `e${Math.random()}`;
  history.replaceState({ ...history.state, id: entryId }, '');
}

export function savePlace(): void {
  const place: Place = {
    scroll: scrollY,
    cursor: state.cursor,
    name: state.rows.at(state.cursor)?.name,
  };
  const others = Object.entries(readStored('sessionStorage', KEY)).slice(-MAX_PLACES);
  writeStored('sessionStorage', KEY, { ...Object.fromEntries(others), [entryId]: place });
}

export function restorePlace(): void {
  const place = readStored('sessionStorage', KEY)[entryId] as Place | undefined;
  if (!place) return;
  if (place.scroll) drawWhole();
  const moved = place.name ? state.rows.indexOf(place.name) : -1;
  scrollTo(0, place.scroll);
  if (place.cursor >= 0) focusRow(moved < 0 ? place.cursor : moved, false);
}
