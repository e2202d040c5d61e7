import { serve } from '../../source/worker/serve.ts';
import { sheetTasks } from '../../viewers/table/sheet-tasks.ts';
import { openSheet } from './excel/open-sheet.ts';

serve(sheetTasks(openSheet), 'cannotDecode');
