// The page's own readers, bundled for Node.
import { evaluate } from '../../scripts/build/english-messages.mjs';

export const ours = await evaluate(`
  import { rowsIn } from './features/data-table/read-row.ts';
  import { openSheet } from './features/office/excel/open-sheet.ts';
  import { english as words } from './features/office/ooxml/messages.ts';
  import { symbolFor } from './features/office/ooxml/symbols.ts';
  import { convert } from './features/office/word/convert.ts';
  export default { rowsIn, openSheet, words, symbolFor, convert };`);
