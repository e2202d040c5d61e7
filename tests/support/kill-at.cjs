// For `node --require`: the process sends itself SIGNAL before its call number KILL_AT that changes a
// config or runs nginx. Of the page's many files, only the first counts. With ONLY, a regex of paths, only those count.
const fs = require('node:fs');
const childProcess = require('node:child_process');

const { ONLY } = process.env;
let [left, hasBegunPage] = [Number(process.env.KILL_AT), false];
const pathOf = (file) =>
  typeof file === 'number' ? fs.readlinkSync(`/proc/self/fd/${file}`) : `${file}`;

function patch(owner, names) {
  for (const name of names.split(' ')) {
    const real = owner[name];
    owner[name] = (...args) => {
      const isOfPage = /\/_autoindex\/|\/nginx\/\.\w+\.conf\.new$/.test(pathOf(args[0]));
      const counts = ONLY ? new RegExp(ONLY).test(pathOf(args[0])) : !(isOfPage && hasBegunPage);
      hasBegunPage ||= isOfPage;
      if (counts && --left === 0) process.kill(process.pid, process.env.SIGNAL ?? 'SIGKILL');
      return real(...args);
    };
  }
}

patch(fs, 'writeFileSync ftruncateSync renameSync linkSync rmSync');
patch(childProcess, 'spawnSync');
