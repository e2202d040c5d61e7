// Reading a file from model servers that answer a Range in every way that RFC 9110 allows.
import fc from 'fast-check';
import { noise } from '../support/archives.js';
import { later } from '../support/cleanup.js';
import { expect, test } from '../support/test.js';

const URL = 'http://site/a.bin';
const { signal } = new AbortController();

/** The page's modules learn where they are as they load. */
async function loadFileSource() {
  const { fetch } = globalThis;
  globalThis.location = { origin: 'http://site', pathname: '/' };
  globalThis.document = { currentScript: { src: 'http://site/_autoindex/overlay.js' } };
  later(() => Object.assign(globalThis, { fetch, location: undefined }));
  const code = await import('../../client/source/bytes/file/file-source.ts');
  globalThis.document = undefined;
  return code.fileSource;
}

/** `file` may be changed meanwhile. A body breaks off after `cutAfter` bytes. */
function serve(file, { cap = Infinity, cutAfter = Infinity, hides, ignoresRange }) {
  globalThis.fetch = async (_, { method, headers: asked = {} }) => {
    const { bytes, day } = file;
    const [, first, last] = (!ignoresRange && /^bytes=(\d+)-(\d*)$/.exec(asked.Range)) || [];
    const start = Number(first ?? 0);
    const end = Math.min(
      bytes.length,
      last ? Number(last) + 1 : Infinity,
      first ? start + cap : Infinity,
    );
    const status = !first || !bytes.length ? 200 : start < bytes.length ? 206 : 416;
    const headers = new Headers({ 'last-modified': new Date(day * 86_400_000).toUTCString() });
    const size = hides === 'size' ? '*' : bytes.length;
    if (status !== 200 && hides !== 'range')
      headers.set(
        'content-range',
        status === 206 ? `bytes ${start}-${end - 1}/${size}` : `bytes */${bytes.length}`,
      );
    const sent = status === 416 ? new Uint8Array() : bytes.subarray(start, end);
    headers.set('content-length', sent.length);
    const parts = [sent.subarray(0, cutAfter)];
    const pull = (body) =>
      parts.length
        ? body.enqueue(parts.pop())
        : sent.length > cutAfter
          ? body.error(new TypeError())
          : body.close();
    const body = method === 'HEAD' ? null : new ReadableStream({ pull }, { highWaterMark: 0 });
    return { status, headers, body, type: hides === 'range' ? 'cors' : 'basic' };
  };
}

async function streamed(source, atOnce, between = () => {}) {
  const parts = [];
  for await (const chunk of source.stream(signal, atOnce)) between(parts.push(chunk));
  return Buffer.concat(parts);
}

const servers = fc.record({
  cap: fc.constantFrom(Infinity, 100, 37),
  cutAfter: fc.constantFrom(Infinity, 64, 9),
  hides: fc.constantFrom(undefined, 'size', 'range'),
});
const check = (...parts) => fc.assert(fc.asyncProperty(...parts), { seed: 7, numRuns: 150 });

test('every read gives the right bytes and the true size, whatever the listing has said', async () => {
  const fileSource = await loadFileSource();
  const numbers = [
    fc.nat(500),
    fc.integer({ min: -1, max: 500 }),
    fc.integer({ min: 1, max: 300 }),
  ];
  await check(servers, ...numbers, fc.nat(500), async (server, size, start, length, listed) => {
    const bytes = noise(size);
    serve({ bytes, day: 1 }, server);
    const open = () => fileSource(URL, { name: 'a.bin', size: listed % 2 ? size : listed });
    const part = await open().read(start < 0 ? -length : start, length);
    const right = start < 0 ? bytes.subarray(-length) : bytes.subarray(start, start + length);
    expect(Buffer.from(part.bytes)).toEqual(right);
    // Past the end, a server that hides the size may leave it unknown.
    if (right.length || start < 0) expect(part.size).toBe(size);
    expect(await streamed(open(), length)).toEqual(bytes);
  });
});

test('no stream ever joins two versions, and a log may grow', async () => {
  const fileSource = await loadFileSource();
  const changes = fc.constantFrom('replace', 'shorten', 'append');
  await check(servers, changes, fc.boolean(), async (server, change, mayGrow) => {
    const old = noise(600);
    const file = { bytes: old, day: 1 };
    const bytes = { replace: noise(700, 'new'), shorten: old.subarray(0, 20), append: noise(900) }[
      change
    ];
    serve(file, server);
    const source = fileSource(URL, { name: 'a.bin' }, { mayGrow });
    const outcome = streamed(source, 50, () => Object.assign(file, { bytes, day: 2 }));
    if (mayGrow && change === 'append') expect(await outcome).toEqual(old);
    else await expect(outcome).rejects.toMatchObject({ kind: 'replaced', url: URL });
  });
});

test('a server that ignores Range gives the start, and is named for the end', async () => {
  const fileSource = await loadFileSource();
  const bytes = noise(1000);
  serve({ bytes, day: 1 }, { ignoresRange: true });
  const source = fileSource(URL, { name: 'a.bin', size: 1000 });
  expect(await source.read(0, 10)).toMatchObject({ size: 1000, bytes: { length: 10 } });
  expect(await streamed(source, 10)).toEqual(bytes);
  await expect(source.read(-10, 10)).rejects.toMatchObject({ kind: 'noRange' });
});
