// What a process holds, as Linux and Node tell it.
import { readdirSync, readFileSync, readlinkSync, statSync } from 'node:fs';
import { later } from './cleanup.js';

/** Counts worker threads as they start and end. Each sort of a large folder has a new one. */
export function countThreads() {
  const counter = { started: 0, running: 0 };
  const count = (worker) => {
    counter.started++;
    counter.running++;
    worker.once('exit', () => counter.running--);
  };
  process.on('worker', count);
  later(() => process.off('worker', count));
  return counter;
}

function eachDescriptor(pid, kind, read) {
  return readdirSync(`/proc/${pid}/${kind}`).flatMap((fd) => {
    try {
      return read(`/proc/${pid}/${kind}/${fd}`);
    } catch {
      // It has been closed meanwhile.
      return [];
    }
  });
}

export const openFilesIn = (dir, pid = 'self') =>
  eachDescriptor(pid, 'fd', readlinkSync).filter((path) => path.startsWith(dir));

export function isWatched(dir, pid = 'self') {
  const mark = new RegExp(`^inotify wd:\\w+ ino:${statSync(dir).ino.toString(16)} `, 'm');
  return eachDescriptor(pid, 'fdinfo', (path) => readFileSync(path, 'utf8')).some((info) =>
    mark.test(info),
  );
}

/** The warnings that this process emits from now on. */
export function collectWarnings() {
  const warnings = [];
  const collect = ({ name, message }) => warnings.push(`${name}: ${message}`);
  process.on('warning', collect);
  later(() => process.off('warning', collect));
  return warnings;
}
