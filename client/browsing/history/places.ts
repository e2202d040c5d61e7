import { focusRow } from '../cursor.ts';
import { drawWhole, state } from '../state.ts';
import { onLeave, shownEntry } from './history.ts';
import { memoryOf } from './memory.ts';

/** Where the visitor was among some rows. */
export interface Place {
  scroll: number;
  cursor: number;
  name?: string;
}

const places = memoryOf<Place>('places', 100);

/** Saves the place of each entry that is left. */
export function keepPlaces(): void {
  // Reading `scrollY` as the page is left would compute all styles again, and hold up the next page.
  let [top, isHidden] = [0, false];
  addEventListener('scroll', () => {
    top = scrollY;
  });
  const noteVisibility = ({ type }: Event): void => {
    isHidden = type === 'pagehide';
  };
  for (const type of ['pagehide', 'pageshow']) addEventListener(type, noteVisibility, true);
  onLeave(() => {
    const { cursor, rows } = state;
    const scroll = isHidden ? top : scrollY;
    places.set(shownEntry().id, { scroll, cursor, name: rows.at(cursor)?.name });
  });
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

/** Gives false for an entry that is shown for the first time. */
export function restorePlace(): boolean {
  const place = places.get(shownEntry().id);
  if (!place) return false;
  if (place.scroll) drawWhole();
  const moved = place.name ? state.rows.indexOf(place.name) : -1;
  holdScroll(place.scroll);
  if (place.cursor >= 0) focusRow(moved < 0 ? place.cursor : moved, false);
  return true;
}
