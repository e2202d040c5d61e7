// One row of CSV. Papa Parse lets a stray quote swallow the rows after it, so this is our own.

export interface Row {
  cells: string[];
  /** After its line feed. */
  end: number;
}

export interface Dialect {
  delimiter: string;
  /** Whether the text reaches the end of the file. */
  isWhole: boolean;
}

/** The offset of the quote that closes the cell at `start`. -1 if the cell is not quoted after all, undefined if more text must tell. */
function closingQuote(
  text: string,
  start: number,
  { delimiter, isWhole }: Dialect,
): number | undefined {
  let at = text.indexOf('"', start + 1);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  if (!isWhole && (at < 0 || at + 1 === text.length)) return undefined;
  if (at < 0 || ![delimiter, '\n', undefined].includes(text[at + 1])) return -1;
  // Many TSV files quote nothing, and two stray quotes may be rows apart.
  const inside = delimiter === '\t' ? text.slice(start, at) : '';
  return inside.includes('\t') && inside.includes('\n') ? -1 : at;
}

/** Undefined if the text ends inside the row, and more is to come. A cell that only starts with a quote keeps it. */
export function readRow(text: string, start: number, dialect: Dialect): Row | undefined {
  const cells: string[] = [];
  for (let [at, lineEnd] = [start, -1]; ; at++) {
    const quote = text[at] === '"' ? closingQuote(text, at, dialect) : -1;
    if (quote === undefined) return undefined;
    let end = quote + 1;
    if (quote < 0) {
      if (lineEnd < at) lineEnd = text.indexOf('\n', at);
      if (lineEnd < 0 && !dialect.isWhole) return undefined;
      if (lineEnd < 0) lineEnd = text.length;
      for (end = at; end < lineEnd && text[end] !== dialect.delimiter; ) end++;
    }
    cells.push(quote < 0 ? text.slice(at, end) : text.slice(at + 1, quote).replaceAll('""', '"'));
    at = end;
    if (text[at] !== dialect.delimiter) return { cells, end: Math.min(at + 1, text.length) };
  }
}

/** The rows from `start` on, each with its own start. Empty lines are none. */
export function* rowsIn(
  text: string,
  start: number,
  dialect: Dialect,
): Iterable<Row & { start: number }> {
  for (let at = start; at < text.length; ) {
    const row = readRow(text, at, dialect);
    if (!row) return;
    if (row.cells.length > 1 || text.slice(at, row.end).trim()) yield { ...row, start: at };
    at = row.end;
  }
}
