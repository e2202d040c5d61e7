import { type Call, workerPool } from '../../source/worker/remote.ts';
import { LIST_TASKS } from './list-tasks.ts';

type Tasks = typeof LIST_TASKS;

/** Most lists are far shorter, take a few ms, and are not worth a request for the worker. */
const MAX_IN_PAGE = 2 ** 17;
const PATIENCE_MILLISECONDS = 15_000;

const withWorker = workerPool<Tasks>('lists', PATIENCE_MILLISECONDS);

export const askList: Call<Tasks> = async (task, ...args) =>
  args[0].length > MAX_IN_PAGE
    ? withWorker(undefined, (call) => call(task, ...args))
    : Reflect.apply(LIST_TASKS[task], undefined, args);
