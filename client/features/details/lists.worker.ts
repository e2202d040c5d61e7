import { serve } from '../../source/worker/serve.ts';
import { LIST_TASKS } from './list-tasks.ts';

serve(LIST_TASKS);
