// A table's worker, called as the page calls it.
import { openCsv } from '../../client/features/data-table/csv-sheet.ts';
import { sheetTasks } from '../../client/viewers/table/sheet-tasks.ts';

/** Loads the whole sheet. Gives a function that tells what the table shows for some choices. */
export async function tableOf(open) {
  const tasks = sheetTasks(open);
  for (let shape = await tasks.open(); shape.canLoad; ) shape = await tasks.load();
  return async (choices = {}) => {
    const { shape, arranged } = tasks.arrange({ filter: '', readings: {}, ...choices });
    const { columns, rows } = await tasks.block([0, shape.count], [0, 100], Infinity);
    return {
      ...{ shape, arranged, columns, rows },
      names: columns.map(({ name }) => name.text),
      texts: rows.map(({ cells }) => cells.map(({ text }) => text)),
      titles: shape.preamble?.map((cells) => cells.map(({ text }) => text).join('')),
    };
  };
}

export function csvTable(text) {
  const pieces = text.match(/.{1,300000}/gs) ?? [];
  return tableOf(() => openCsv(async () => pieces.shift() ?? true, false));
}

export const upwards = (column = 0) => ({ sort: { column, isDescending: false } });
