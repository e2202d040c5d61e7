import type { ByteSource } from '../../source/bytes/byte-source.ts';
import type { Sheet } from '../../viewers/table/sheet.ts';
import { partsOf } from './parts.ts';
import { declaredHead, readWorkbook, type Tab } from './workbook.ts';
import { openWorksheet } from './worksheet.ts';

/** Opens the sheet of this name, or else the first. `tell` gets the tabs of all. */
export async function openSheet(
  read: ByteSource['read'],
  wanted: string,
  tell: (tabs: Tab[]) => unknown,
): Promise<Sheet> {
  // A callback takes no signal.
  const parts = await partsOf((start, length) => read(start, length));
  const book = await readWorkbook(parts);
  await tell(book.sheets);
  const { path = '' } = book.sheets.find(({ name }) => name === wanted) ?? book.sheets[0] ?? {};
  return openWorksheet(book, parts.get(path), await declaredHead(parts, path));
}
