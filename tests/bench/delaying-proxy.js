import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { later } from '../support/cleanup.js';

/** Passes everything on in order, `delay` ms late, and nothing before `opensAt`. */
function relay(from, to, delay, opensAt = 0) {
  let last = Promise.resolve();
  const pass = (action) => {
    const due = Math.max(performance.now(), opensAt) + delay;
    const wait = new Promise((resolve) => setTimeout(resolve, due - performance.now()));
    last = last.then(() => wait).then(action);
  };
  from.on('data', (chunk) => pass(() => to.write(chunk)));
  from.on('close', () => pass(() => to.end()));
  from.on('error', () => to.destroy());
}

/** A link on loopback with this round trip in ms. A new connection costs one, as TCP's handshake does. */
export async function behindDelay({ origin, protocol }, roundTrip) {
  const sockets = new Set();
  const proxy = createServer({ noDelay: true }, (client) => {
    const server = connect({ port: new URL(origin).port, host: '127.0.0.1', noDelay: true });
    sockets.add(client).add(server);
    relay(client, server, roundTrip / 2, performance.now() + roundTrip);
    relay(server, client, roundTrip / 2);
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  later(() => {
    proxy.close();
    for (const socket of sockets) socket.destroy();
  });
  return { origin: origin.replace(/\d+$/, proxy.address().port), protocol };
}
