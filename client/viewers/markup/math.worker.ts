import temml from 'temml';
import { serve } from '../../source/worker/serve.ts';

function mathMl([tex, displayMode]: [string, boolean]): string | undefined {
  try {
    return temml.renderToString(tex, { displayMode, throwOnError: true, maxSize: [20, 200] });
  } catch {
    // It stays on the page as its source.
    return undefined;
  }
}

const tasks = { render: (formulas: [tex: string, isDisplay: boolean][]) => formulas.map(mathMl) };

export type MathTasks = typeof tasks;

serve(tasks, 'tooComplex');
