import { type Pane, shownPane } from '../pane.ts';
import { drawWhole } from '../state.ts';
import { shownEntry } from './entry.ts';
import { onLeave } from './history.ts';
import { memoryOf } from './memory.ts';

/** Where the visitor was among some rows. */
export interface Place {
  scroll: number;
  cursor: number;
  name?: string;
}

const places = memoryOf<Place>('places', 100);

/** `part` names a pane that lies over the page's own, and so shares its entry. */
export function savePlace({ state: { cursor, rows } }: Pane, scroll: number, part = ''): void {
  places.set(shownEntry().id + part, { scroll, cursor, name: rows.at(cursor)?.name });
}

/** Gives false for an entry that is shown for the first time. */
export function returnToPlace(pane: Pane, scrollTo: (top: number) => void, part = ''): boolean {
  const place = places.get(shownEntry().id + part);
  if (!place) return false;
  const moved = place.name ? pane.state.rows.indexOf(place.name) : -1;
  scrollTo(place.scroll);
  if (place.cursor >= 0) pane.cursor.focusRow(moved < 0 ? place.cursor : moved, false);
  return true;
}

/** Saves the page's place in each entry that is left. */
export function keepPlaces(): void {
  // Reading `scrollY` as the page is left would compute all styles again, and hold up the next page.
  let top = 0;
  addEventListener('scroll', () => {
    top = scrollY;
  });
  onLeave((isHidden) => savePlace(shownPane(), isHidden ? top : scrollY));
}

/** Notes and the grid arrive after the rows, so the place is kept until the visitor does something. */
function holdScroll(top: number): void {
  if (top) drawWhole();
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

export const restorePlace = (): boolean => returnToPlace(shownPane(), holdScroll);
