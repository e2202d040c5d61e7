import { serve } from '../../source/worker/serve.ts';
import { sheetTasks } from '../../viewers/table/sheet-tasks.ts';
import { openCsv } from './csv-sheet.ts';

serve(sheetTasks(openCsv), 'tooComplex');
