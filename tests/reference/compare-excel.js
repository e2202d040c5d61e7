import { existsSync, readFileSync } from 'node:fs';
import { ours } from './readers.js';

const squeezed = (text) => text.replace(/\s+/g, '');

/** We write the system's short date as ISO does, and LibreOffice as the United States do. */
function isSameDate(mine, theirs) {
  const [, year, month, day, time] = /^(\d{4})-(\d\d)-(\d\d)(.*)$/.exec(mine) ?? [];
  return squeezed(theirs) === squeezed(`${Number(month)}/${Number(day)}/${year}${time}`);
}

/** Without a format, each program chooses how many digits to show. */
function isSameNumber({ text, number }, theirs) {
  const digits = theirs.replace(/e.*/i, '').replace(/\D/g, '').replace(/^0+/, '').length;
  const isWhole = Math.abs(Number(text) - number) <= Math.abs(number) * 1e-14;
  return (
    isWhole &&
    /[.e]/i.test(theirs) &&
    Math.abs(Number(theirs) - number) <= Math.abs(number) * 10 ** (1 - Math.min(digits, 15))
  );
}

const isSame = (cell, theirs) =>
  squeezed(cell.text) === squeezed(theirs) ||
  isSameDate(cell.text, theirs) ||
  isSameNumber(cell, theirs);

/** The export has an empty line for each empty row. */
function tableIn(path) {
  const text = readFileSync(path, 'utf8').replace(
    /^(?:"(?:[^"]|"")*"|[^"\n])*\n/gm,
    (line) => `${line.slice(0, -1)},\n`,
  );
  return [...ours.rowsIn(text, 0, { delimiter: ',', isWhole: true })].map(({ cells }) => cells);
}

function differencesIn({ grid }, table, name) {
  const differences = [];
  const seen = new Set();
  for (const { number, cells } of grid.rows)
    for (const cell of cells) {
      const theirs = table[number - 1]?.[cell.column] ?? '';
      const isMarked =
        cell.marks?.isRepeated || cell.marks?.note?.includes(ours.words.notShown.split('{')[0]);
      seen.add(`${number} ${cell.column}`);
      if (!isMarked && !isSame(cell, theirs))
        differences.push([cell.text, theirs, `${name} R${number}C${cell.column + 1}`]);
    }
  for (const [row, cells] of table.entries())
    for (const [column, theirs] of cells.entries())
      if (theirs.trim() && !seen.has(`${row + 1} ${column}`))
        differences.push(['', theirs, `${name} R${row + 1}C${column + 1}`]);
  return differences;
}

/** `stem` is the start of each export's path. */
export async function compareExcel(bytes, stem) {
  const read = async (start, length) => ({
    bytes: bytes.subarray(start).subarray(0, length),
    size: bytes.length,
  });
  let tabs = [];
  await ours.openSheet(read, '', ours.words, (all) => {
    tabs = all;
  });
  const exported = tabs.filter(({ name }) => existsSync(`${stem}-${name}.csv`));
  if (!exported.length) return undefined;
  const result = { isMarked: false, differences: [] };
  for (const { name } of exported) {
    const sheet = await ours.openSheet(read, name, ours.words, () => {});
    while (sheet.shape().canLoad) await sheet.load();
    const { notices, problem } = sheet.shape();
    result.isMarked ||= notices.length > 0 || Boolean(problem);
    if (!problem)
      result.differences = result.differences.concat(
        differencesIn(sheet, tableIn(`${stem}-${name}.csv`), name),
      );
  }
  return result;
}
