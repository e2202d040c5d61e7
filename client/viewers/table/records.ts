import { positions } from '../../../core/order.ts';
import { lettersOf } from './letters.ts';
import type { Cell, Sheet } from './sheet.ts';

const MAX_LINE = 20_000;

/** The records of a sheet whose rows include its titles and header. `wantsHeader` is the visitor's word. */
export function recordsOf(sheet: Sheet, wantsHeader?: boolean): Sheet {
  const { head, storedAt, marksAt, isHidden } = sheet;
  if (!head) return sheet;
  const hasHeader = wantsHeader ?? head.hasHeader;
  // Whoever denies the header may have lost records to the titles too.
  const titleCount = head.hasHeader && !hasHeader ? 0 : head.titleCount;
  const skipped = Math.min(titleCount + Number(hasHeader), sheet.shape().held);
  const names = hasHeader && skipped ? sheet.rowAt(skipped - 1) : undefined;

  function titleAt(row: number): Cell[] {
    const cells = sheet
      .rowAt(row)
      .map((text, column) => ({
        ...marksAt?.(row, column),
        text: text.slice(0, MAX_LINE),
        isHidden: isHidden?.(row),
      }))
      .filter(({ text, note, isRepeated }) => (text || note) && !isRepeated);
    return cells.flatMap((cell, at) => (at ? [{ text: head?.joiner ?? '' }, cell] : [cell]));
  }

  return {
    ...sheet,
    shape() {
      const shape = sheet.shape();
      const comments = head.comments.join('\n').slice(0, MAX_LINE);
      const titles = positions(titleCount).map(titleAt);
      return {
        ...shape,
        hasHeader,
        isHeaderShort: names && names.length < (head.width ?? 0),
        preamble: [[{ text: comments }], ...titles].filter(([first]) => first?.text || first?.note),
        count: shape.count - skipped,
        held: shape.held - skipped,
      };
    },
    column(index) {
      const own = sheet.column(index);
      if (!names) return { ...own, name: { text: lettersOf(index) } };
      const marks = marksAt?.(skipped - 1, index);
      if (!marks?.isRepeated)
        return { ...own, name: { ...marks, text: names[index] || own.name.text } };
      return {
        ...own,
        name: { text: names.slice(0, index + 1).findLast(Boolean) ?? own.name.text },
      };
    },
    rowAt: (row) => sheet.rowAt(row + skipped),
    storedAt: storedAt && ((row, column) => storedAt(row + skipped, column)),
    marksAt: marksAt && ((row, column) => marksAt(row + skipped, column)),
    isHidden: isHidden && ((row) => isHidden(row + skipped)),
  };
}
