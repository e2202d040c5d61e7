import { encodeBytes } from '../../core/encode-bytes.ts';
import type { Entry } from '../../core/entry.ts';
import { csvLine } from './csv.ts';
import { JSON_TYPE, toJson } from './json.ts';
import { PLAIN_TAIL, plainHead, plainLine } from './plain.ts';

export const FORMAT_NAMES = ['json', 'ndjson', 'csv', 'plain'] as const;
export type FormatName = (typeof FORMAT_NAMES)[number];

/** An entry; of `?recursive`, with its path, or the note that ends a result cut short. */
export type Row = Partial<Entry> & { path?: string; truncated?: string };

interface Format {
  type: string;
  head(folder: string, withPaths: boolean): string;
  /** A run of rows. `separator` stands between two runs. */
  rows(rows: Row[]): string;
  separator: string;
  tail: string;
}

const lines =
  (line: (row: Row) => string) =>
  (rows: Row[]): string =>
    rows.map(line).join('');

function csvRow({ name, type, mtime, size, path, truncated }: Row): string {
  if (truncated) return csvLine([truncated, 'truncated', '', '', '']);
  return csvLine([name, type, mtime, size, ...(path ? [path] : [])]);
}

export const FORMATS: Record<FormatName, Format> = {
  json: {
    type: JSON_TYPE,
    head: () => '[',
    rows: (rows) => toJson(rows).slice(1, -1),
    separator: ',',
    tail: ']',
  },
  ndjson: {
    type: 'application/x-ndjson; charset=utf-8',
    head: () => '',
    rows: lines((row) => `${toJson(row)}\n`),
    separator: '',
    tail: '',
  },
  csv: {
    type: 'text/csv; charset=utf-8',
    head: (_, withPaths) => `name,type,mtime,size${withPaths ? ',path' : ''}\r\n`,
    rows: lines(csvRow),
    separator: '',
    tail: '',
  },
  plain: {
    type: 'text/html; charset=utf-8',
    head: plainHead,
    rows: lines((row) => plainLine(row as Entry)),
    separator: '',
    tail: PLAIN_TAIL,
  },
};

/** A whole document from its head and its runs of rows. */
export async function* assemble(
  format: FormatName,
  head: string,
  runs: AsyncIterable<Uint8Array>,
): AsyncIterable<Uint8Array> {
  const { separator, tail } = FORMATS[format];
  let before = head;
  let isEmpty = true;
  for await (const run of runs) {
    if (!run.length) continue;
    if (before) yield encodeBytes(before);
    yield run;
    before = separator;
    isEmpty = false;
  }
  yield encodeBytes(isEmpty ? head + tail : tail);
}
