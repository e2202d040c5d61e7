// Building a search index of Debian's paths, beside find and plocate.
import { execFileSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { CLI } from '../support/processes.js';
import { INDEX_NAME } from '../support/search-index.js';
import { scratch, tree } from '../support/trees.js';
import { DEBIAN, debianPaths, prepareDebianTrees } from './debian-tree.js';
import { atMost, mediansOf, ratioAtMost, table, takeTurns } from './report.js';

const SAYS_PEAK =
  'data:text/javascript,process.on("exit", () => console.log("peak", process.resourceUsage().maxRSS))';

export function secondsOf(task) {
  const start = performance.now();
  task();
  return (performance.now() - start) / 1000;
}

export const runQuietly = (command, ...args) => execFileSync(command, args, { stdio: 'ignore' });

/** updatedb keeps each subfolder of a folder open, and /usr/share/doc has more than a process may. */
export function updateLocate(root, database) {
  runQuietly('find', root, '-fprint', `${database}.txt`);
  runQuietly('plocate-build', '--plaintext', '-l', '0', `${database}.txt`, database);
}

export async function benchIndex() {
  prepareDebianTrees(debianPaths());
  const [all, tenth] = ['all', 'tenth'].map((name) => join(DEBIAN, name));
  const config = join(
    tree({ 'nginx.conf': `events {} http { server { root ${all}; autoindex on; } }` }),
    'nginx.conf',
  );
  const [names, peaks, locateBytes] = [{}, [], []];
  const index =
    (label, ...args) =>
    () => {
      const output = `${execFileSync(process.execPath, ['--import', SAYS_PEAK, CLI, 'index', ...args], { stdio: 'pipe' })}`;
      names[label] = Number(/: ([\d,]+) names/.exec(output)[1].replaceAll(',', ''));
      peaks.push(Number(/peak (\d+)/.exec(output)[1]) / 1024);
    };
  const contenders = {
    find: () => runQuietly('find', all, '-printf', '%p %s %T@\\n'),
    'find and plocate-build'() {
      const database = join(scratch(), 'db');
      updateLocate(all, database);
      locateBytes.push(statSync(database).size);
    },
    'dirlight index DIR': index('all', all),
    'dirlight index --config': index('all', '--config', config),
    'a tenth of the names': index('tenth', tenth),
  };
  // Fills the system's caches.
  contenders.find();
  const runs = await takeTurns(contenders, 4, secondsOf);
  const [seconds, bytes] = [mediansOf(runs), statSync(join(all, INDEX_NAME)).size / names.all];
  table(
    `Indexing ${names.all} names; a tenth is ${names.tenth}`,
    ['', 'seconds'],
    Object.entries(seconds),
  );
  table('Bytes for each name', ['Dirlight', 'plocate'], [[bytes, locateBytes[0] / names.all]]);
  atMost('index, bytes for each name', bytes, 25);
  ratioAtMost('index DIR / find', runs['dirlight index DIR'], runs.find, 4);
  ratioAtMost('index --config / find', runs['dirlight index --config'], runs.find, 4);
  atMost('index, peak resident MB', Math.max(...peaks), 512);
  const perName =
    seconds['dirlight index DIR'] / names.all / (seconds['a tenth of the names'] / names.tenth);
  atMost('index, ten times the names / a tenth', 10 * perName, 12);
}
