import type { ByteSource } from '../../source/bytes/byte-source.ts';
import type { Sheet } from '../../viewers/table/sheet.ts';
import { partsOf } from './parts.ts';
import { readWorkbook } from './workbook.ts';
import { openWorksheet } from './worksheet.ts';

/** Opens the sheet of this name, or else the first. `tell` gets the names of all. */
export async function openSheet(
  read: ByteSource['read'],
  wanted: string,
  tell: (names: string[]) => unknown,
): Promise<Sheet> {
  // A callback takes no signal.
  const book = await readWorkbook(await partsOf((start, length) => read(start, length)));
  await tell(book.sheets.map(({ name }) => name));
  return openWorksheet(
    book,
    (book.sheets.find(({ name }) => name === wanted) ?? book.sheets[0])?.part,
  );
}
