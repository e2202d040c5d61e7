// One row of CSV. Papa Parse lets a stray quote swallow the rows after it, so this is our own.

const MAX_ESCAPED = 2 ** 16;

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

/** A quoted cell, and the offset of what ends it. */
type Quoted = [cell: string, end: number];

const afterSpaces = (text: string, from: number): number =>
  text[from] === ' ' ? from + (/^ +/.exec(text.slice(from, from + 99))?.[0].length ?? 0) : from;

/** Some programs write a quote inside a cell as `\"`. */
function withBackslashes(text: string, start: number, delimiter: string): Quoted | false {
  const [all, inside] = /^"((?:[^"\\\n]|\\.)*)"/.exec(text.slice(start, start + MAX_ESCAPED)) ?? [];
  const end = start + (all?.length ?? 0);
  const isCell = inside?.includes('\\"') && [delimiter, '\n', undefined].includes(text[end]);
  return inside && isCell ? [inside.replace(/\\(["\\])/g, '$1'), end] : false;
}

/** False if the cell whose quote is at `start` is not quoted after all, and undefined if more text must tell. */
function quotedAt(
  text: string,
  start: number,
  { delimiter, isWhole }: Dialect,
): Quoted | false | undefined {
  let at = text.indexOf('"', start + 1);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  const end = delimiter === ' ' ? at + 1 : afterSpaces(text, at + 1);
  if (!isWhole && (at < 0 || end === text.length)) return undefined;
  if (at < 0 || ![delimiter, '\n', undefined].includes(text[end])) {
    const escaped = text[at - 1] === '\\' && withBackslashes(text, start, delimiter);
    return escaped && !isWhole && escaped[1] === text.length ? undefined : escaped;
  }
  const inside = text.slice(start + 1, at);
  // Many TSV files quote nothing, and two stray quotes may be rows apart.
  const isStray = delimiter === '\t' && inside.includes('\t') && inside.includes('\n');
  return !isStray && [inside.replaceAll('""', '"'), end];
}

/** Undefined if the text ends inside the row, and more is to come. A cell that only starts with a quote keeps it. */
export function readRow(text: string, start: number, dialect: Dialect): Row | undefined {
  const cells: string[] = [];
  for (let [at, lineEnd] = [start, -1]; ; at++) {
    const first = dialect.delimiter === ' ' ? at : afterSpaces(text, at);
    const found = text[first] === '"' && quotedAt(text, first, dialect);
    if (found === undefined) return undefined;
    // After a space, a quote is too doubtful to join lines.
    const quoted = found && (first === at || !found[0].includes('\n')) && found;
    let end = quoted ? quoted[1] : at;
    if (!quoted) {
      if (lineEnd < at) lineEnd = text.indexOf('\n', at);
      if (lineEnd < 0 && !dialect.isWhole) return undefined;
      if (lineEnd < 0) lineEnd = text.length;
      while (end < lineEnd && text[end] !== dialect.delimiter) end++;
    }
    cells.push(quoted ? quoted[0] : text.slice(at, end));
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
