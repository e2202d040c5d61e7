import type { ByteSource } from '../../../source/bytes/byte-source.ts';
import { LeftOut } from '../ooxml/left-out.ts';
import type { Words } from '../ooxml/messages.ts';
import { partsOf } from '../ooxml/parts.ts';
import { readWorkbook, type Tab } from './workbook.ts';
import { openWorksheet, type Worksheet } from './worksheet.ts';

/** Opens the sheet of this name, or else the first. `tell` gets the tabs of all. */
export async function openSheet(
  read: ByteSource['read'],
  wanted: string,
  words: Words,
  tell: (tabs: Tab[]) => unknown,
): Promise<Worksheet> {
  // A callback takes no signal.
  const parts = await partsOf((start, length) => read(start, length));
  const leftOut = new LeftOut(words);
  const book = await readWorkbook(parts, leftOut);
  await tell(book.sheets);
  const { path = '' } = book.sheets.find(({ name }) => name === wanted) ?? book.sheets[0] ?? {};
  return openWorksheet(parts, path, book, leftOut);
}
