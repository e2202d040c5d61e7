import { serve } from '../../../source/worker/serve.ts';
import { toMathMl } from './to-math-ml.ts';

const tasks = { render: toMathMl };

export type MathTasks = typeof tasks;

serve(tasks, 'tooComplex');
