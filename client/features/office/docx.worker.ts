import { serve } from '../../source/worker/serve.ts';
import { convert } from './word/convert.ts';
import { plainTextOf } from './word/markup.ts';

const tasks = { convert, plainText: plainTextOf };

export type WordTasks = typeof tasks;

serve(tasks, 'cannotDecode');
