// Several writers act at once, while the handler is killed at seeded points and its disk fills.
// DIRLIGHT_CRASH_SEEDS runs more seeds.
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { ROOT } from '../../scripts/project.mjs';
import { seededRandom } from '../bench/trees.js';
import { later } from '../support/cleanup.js';
import { freePort } from '../support/http.js';
import { contentOf, TUS, writerAt } from '../support/manage.js';
import { launch } from '../support/processes.js';
import { expect, test } from '../support/test.js';
import { scratch } from '../support/trees.js';

const [KILLS, WRITERS, PIECE_BYTES] = [25, 4, 30_000];
const FOLDERS = ['/', '/a/', '/b/', '/a/b/'];

function inMemory() {
  const folder = mkdtempSync('/dev/shm/dirlight-test-');
  later(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** Gives whether the handler has acknowledged the file. It goes on after every cut, as a client would. */
async function upload(writer, run, path, text, more) {
  let begun;
  while (!run.isOver) {
    try {
      begun ??= await writer.begin(path, text.length, more);
      if (begun.status !== 201) return false;
      let answer = await writer.send('HEAD', begun.at, TUS);
      while (answer.status < 300) {
        const offset = Number(answer.headers['upload-offset']);
        if (offset === text.length) return true;
        answer = await writer.append(begun, offset, text.slice(offset, offset + PIECE_BYTES));
      }
      if (answer.status !== 507) return false;
    } catch {
      await sleep(20);
    }
  }
  return false;
}

async function keepWriting(writer, run, random) {
  const pick = (all) => all[Math.floor(random() * all.length)];
  const file = () => pick(FOLDERS) + pick(['x', 'y', 'z']);
  const folder = () => pick(FOLDERS.slice(1));
  async function send() {
    const text = `file ${run.sent.size}, `.repeat(1 + random() * 8000);
    run.sent.add(text);
    if (await upload(writer, run, file(), text, { replace: `${random() < 0.6}` }))
      run.acknowledged.push(text);
  }
  const steps = [
    send,
    send,
    send,
    () => writer.order({ action: 'move', path: file(), to: file() }),
    () => writer.order({ action: 'move', path: folder(), to: folder() }),
    () => writer.order({ action: 'delete', path: pick([file, file, folder])() }),
    async () => writer.order({ action: 'restore', id: pick(await writer.read('trash'))?.id }),
  ];
  while (!run.isOver) await pick(steps)().catch(() => sleep(20));
}

const visibleIn = (dir) =>
  Object.entries(contentOf(dir)).filter(([path]) => !path.startsWith('.') && !path.endsWith('/'));

for (let seed = 1; seed <= Number(process.env.DIRLIGHT_CRASH_SEEDS ?? 1); seed++) {
  for (const [place, makeState] of Object.entries({ 'the same': scratch, another: inMemory })) {
    test(`nothing is lost with the state on ${place} file system, seed ${seed} @system`, async () => {
      const [dir, state, port] = [scratch(), makeState(), await freePort()];
      expect(statSync(dir).dev === statSync(state).dev).toBe(makeState === scratch);
      const script = join(ROOT, 'tests/support/failing-handler.js');
      const start = (own) => launch(process.execPath, [script, dir, state, port, own]);
      const writer = writerAt(`http://127.0.0.1:${port}`, '/');
      const run = { sent: new Set(), acknowledged: [], isOver: false };
      later(() => Object.assign(run, { isOver: true }));
      const writing = Array.from({ length: WRITERS }, (_, at) =>
        keepWriting(writer, run, seededRandom(100 * seed + at)),
      );

      for (let kill = 1; kill <= KILLS; kill++) {
        const handler = start(7919 * (100 * seed + kill));
        expect((await handler.ended)[1], handler.output).toBe('SIGKILL');
        expect(handler.output).not.toContain('managing files failed');
        expect(
          visibleIn(dir).flatMap(([path, text]) => (run.sent.has(text) ? [] : path)),
          'partial files',
        ).toEqual([]);
      }
      run.isOver = true;
      await Promise.all(writing);

      const calm = start(0);
      await calm.until(() => calm.output.includes('listening'));
      for (const { id } of await writer.read('trash'))
        expect(await writer.order({ action: 'restore', id, name: id })).toEqual({});
      const kept = new Set(visibleIn(dir).map(([, text]) => text));
      const named = (texts) => texts.map((text) => text.slice(0, 12));
      expect(named([...kept].filter((text) => !run.sent.has(text))), 'partial files').toEqual([]);
      expect(named(run.acknowledged.filter((text) => !kept.has(text))), 'lost files').toEqual([]);
      expect(run.acknowledged.length).toBeGreaterThan(KILLS);
    });
  }
}
