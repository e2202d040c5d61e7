// The worker's side. A `NAME.worker.ts` ends with one call of `serve`.
import { Fault } from '../bytes/fault.ts';
import { type Argument, compact, type FromWorker, type Tasks, type ToWorker } from './protocol.ts';

const say = (message: FromWorker): void => postMessage(message);

/** `otherwise` is what an error means that is no Fault, such as a library's own. */
export function serve(tasks: Tasks, otherwise: Fault['kind'] = 'damaged'): void {
  const waiting = new Map<number, (value: unknown) => void>();
  let lastId = 0;

  function argumentOf(argument: Argument): unknown {
    if ('value' in argument) return argument.value;
    return (...args: unknown[]) =>
      new Promise((resolve) => {
        waiting.set(++lastId, resolve);
        say({ kind: 'ask', id: lastId, callback: argument.callback, args: args.map(compact) });
      });
  }

  addEventListener('message', async ({ data }: MessageEvent<ToWorker>) => {
    const { id } = data;
    if (data.kind === 'answer') {
      waiting.get(id)?.(data.value);
      waiting.delete(id);
      return;
    }
    try {
      const value = await tasks[data.name]?.(...(data.args.map(argumentOf) as never[]));
      say({ kind: 'result', id, value });
    } catch (error) {
      const { kind, detail } = error instanceof Fault ? error : new Fault(otherwise);
      say({ kind: 'fault', id, fault: { kind, detail } });
    }
  });
  // One failure may reject several of a library's promises, and the first has been reported.
  addEventListener('unhandledrejection', (event) => event.preventDefault());
  say({ kind: 'ready' });
}
