import type { Rows } from '../source/listings/rows.ts';
import { createCursor } from './create-cursor.ts';
import { linkIn, type Pane } from './pane.ts';
import { update as drawPage, type Picks } from './state.ts';
import type { Choices } from './view.ts';

interface PaneParts extends Pick<Pane, 'root' | 'sortBy' | 'setFilter'> {
  rows(): Rows;
  view(): Choices;
}

/** A pane for other rows than the open folder's. */
export function createPane({ rows, view, ...parts }: PaneParts): Pane {
  const state = {
    cursor: -1,
    get rows() {
      return rows();
    },
    get view() {
      return view();
    },
  };
  const setQuietly = (changes: Partial<Picks> = {}): void => void Object.assign(state, changes);
  function update(changes?: Partial<Picks>): void {
    setQuietly(changes);
    drawPage();
  }
  const cursor = createCursor({ state, update, drawWhole() {} }, (index) =>
    linkIn(parts.root(), index),
  );
  return { ...parts, state, update, setQuietly, cursor };
}
