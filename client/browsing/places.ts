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

/** The entry that the page shows. During `popstate`, that is the one being left. */
export const shownEntry = (): string => entryId;

/** Marks the current history entry as the one that places are saved for. */
export function enterEntry(): void {
  entryId = history.state?.id ?? `e${Math.random()}`;
  history.replaceState({ ...history.state, id: entryId }, '');
}

export function savePlace(scroll = scrollY): void {
  const place: Place = {
    scroll,
    cursor: state.cursor,
    name: state.rows.at(state.cursor)?.name,
  };
  const others = Object.entries(readStored('sessionStorage', KEY)).slice(-MAX_PLACES);
  writeStored('sessionStorage', KEY, { ...Object.fromEntries(others), [entryId]: place });
}

/** Reading `scrollY` then would compute all styles again, and hold up the next page. */
export function savePlaceOnLeaving(): void {
  let top = scrollY;
  addEventListener('scroll', () => {
    top = scrollY;
  });
  addEventListener('pagehide', () => savePlace(top));
}

/** Notes and the grid arrive after the rows, so the place is kept until the visitor does something. */
function holdScroll(top: number): void {
  scrollTo(0, top);
  let [height, held] = [document.body.offsetHeight, scrollY];
  const growth = new ResizeObserver(() => {
    const change = Math.abs(document.body.offsetHeight - height);
    // Dragging the scrollbar sends no event of its own, but moves further than the growth explains.
    if (Math.abs(scrollY - held) > change + 1) return stop();
    if (change) scrollTo(0, top);
    [height, held] = [document.body.offsetHeight, scrollY];
  });
  const stop = (): void => growth.disconnect();
  if (top) growth.observe(document.body);
  for (const type of ['wheel', 'keydown', 'pointerdown', 'popstate'])
    addEventListener(type, stop, { once: true });
  setTimeout(stop, 5000);
}

export function restorePlace(): void {
  const place = readStored('sessionStorage', KEY)[entryId] as Place | undefined;
  if (!place) return;
  if (place.scroll) drawWhole();
  const moved = place.name ? state.rows.indexOf(place.name) : -1;
  holdScroll(place.scroll);
  if (place.cursor >= 0) focusRow(moved < 0 ? place.cursor : moved, false);
}
