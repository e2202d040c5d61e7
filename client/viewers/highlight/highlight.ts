import { workerPool } from '../../source/worker/remote.ts';
import type { HighlightTasks } from './highlight.worker.ts';
import './highlight.lazy.css';

const PATIENCE_MILLISECONDS = 4000;

export const withHighlighter = workerPool<HighlightTasks>('highlight', PATIENCE_MILLISECONDS);
