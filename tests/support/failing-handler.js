// Runs the handler for managing files on a disk that is full now and then, and kills itself
// before a seeded call that changes the disk.
import fs from 'node:fs';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import { seededRandom } from '../bench/trees.js';

const [dir, state, port, seed] = process.argv.slice(2);
const random = seededRandom(Number(seed));
const isCalm = seed === '0';
let [callsLeft, fullFor, isListening] = [1 + Math.floor(random() * 400), 0, false];

/** Gives whether the disk is full for this call. */
function step() {
  if (isCalm) return false;
  if (--callsLeft === 0) process.kill(process.pid, 'SIGKILL');
  if (isListening && random() < 0.01) fullFor = Math.ceil(random() * 20);
  return fullFor-- > 0;
}

const full = () => Object.assign(new Error('ENOSPC: no space left on device'), { code: 'ENOSPC' });

/** `partly` does what a full disk leaves of the call. Without it, the call needs no space. */
function patch(owner, names, partly) {
  for (const name of names.split(' ')) {
    const real = owner[name];
    owner[name] = function (...args) {
      if (!step() || !partly) return real.apply(this, args);
      if (name.endsWith('Sync')) throw full();
      return Promise.resolve(partly(real.bind(this), ...args)).then(() => Promise.reject(full()));
    };
  }
}

const handle = await fs.promises.open(import.meta.filename);
const FileHandle = Object.getPrototypeOf(handle);
await handle.close();

const nothing = () => {};
patch(fs, 'renameSync linkSync mkdirSync', nothing);
patch(fs, 'unlinkSync rmSync writeFileSync');
patch(fs.promises, 'rename mkdir writeFile appendFile', nothing);
patch(fs.promises, 'copyFile', (_, from, to) =>
  fs.writeFileSync(to, fs.readFileSync(from).subarray(0, 9)),
);
patch(fs.promises, 'rm utimes');
patch(FileHandle, 'writeFile', (write, text) => write(text.slice(0, 9)));
patch(FileHandle, 'writev', (write, buffers, at) =>
  write([Buffer.concat(buffers).subarray(0, 9)], at),
);
patch(FileHandle, 'sync datasync');

const dirlight = createRequire(import.meta.url)('../../dist/index.cjs');
const options = { state, authorize: () => true, maxOpenUploads: 10_000, minFreeBytes: 0 };
createServer(dirlight.manage(dir, options)).listen(port, '127.0.0.1', () => {
  isListening = true;
  console.log('listening');
});
