import { setMaxListeners } from 'node:events';
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';

/** A pipelined request hears nothing of its connection's end. One listener serves all of them. */
const connections = new WeakMap<Socket, Set<() => void>>();

function onClose(this: Socket): void {
  for (const leave of connections.get(this) ?? []) leave();
}

function listenTo(socket: Socket, leave: () => void): () => void {
  const waiting = connections.get(socket) ?? new Set();
  connections.set(socket, waiting);
  if (!waiting.size) socket.on('close', onClose);
  waiting.add(leave);
  return () => {
    waiting.delete(leave);
    if (!waiting.size) socket.off('close', onClose);
  };
}

/** Runs `work` with a signal that fires when the client has gone, or has fired if it already has. */
export async function untilClientLeaves(
  req: IncomingMessage,
  res: ServerResponse,
  work: (signal: AbortSignal) => Promise<void>,
): Promise<void> {
  const leaving = new AbortController();
  setMaxListeners(0, leaving.signal);
  const leave = (): void => leaving.abort();
  if (res.destroyed || req.socket?.destroyed) leave();
  res.on('close', leave);
  // Adapters for serverless hosts give a socket that is only an address.
  const isPipelined = res.socket === null && typeof req.socket?.on === 'function';
  const stopListening = isPipelined ? listenTo(req.socket, leave) : undefined;
  try {
    await work(leaving.signal);
  } finally {
    res.off('close', leave);
    stopListening?.();
  }
}
