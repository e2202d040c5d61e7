import { serve } from '../../source/worker/serve.ts';
import { sheetTasks } from '../../viewers/table/sheet-tasks.ts';
import { openParquet } from './read-parquet.ts';

serve(sheetTasks(openParquet), 'cannotDecode');
