import { serve } from '../../source/worker/serve.ts';
import { parseMarkdown } from './parse-markdown.ts';

const tasks = { parse: parseMarkdown };

export type MarkdownTasks = typeof tasks;

serve(tasks, 'tooComplex');
