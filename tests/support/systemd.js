// Stands in for systemd: `systemctl` asks this process, which runs each unit's own command.
import { mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { serveApp } from './http.js';
import { launch } from './processes.js';
import { tree } from './trees.js';

const wordsOf = (line) =>
  line
    .match(/"(?:\\.|[^"\\])*"|\S+/g)
    .map((word) => word.replace(/^"(.*)"$/, '$1').replace(/\\(.)|([%$])\2/g, '$1$2'));

/** `env` makes the command use it. A service whose name has `broken` in it is never started. */
export async function startSystemd({ broken } = {}) {
  const root = tree({ 'run/systemd/system/': {}, 'etc/systemd/system/': {} });
  const folder = join(root, 'etc/systemd/system');
  const [enabled, running] = [new Set(), new Map()];
  let loaded = {};

  async function stop(name) {
    await running.get(name)?.stop?.();
    running.delete(name);
    rmSync(join(root, 'run', name.replace(/\.\w+$/, '')), { recursive: true, force: true });
  }

  async function restart(name) {
    await stop(name);
    if (name.includes(broken)) throw new Error(`Job for ${name} failed`);
    const setting = (key) => new RegExp(`^${key}=(.*)`, 'm').exec(loaded[name])?.[1];
    if (setting('RuntimeDirectory')) mkdirSync(join(root, 'run', setting('RuntimeDirectory')));
    const [command, ...args] = setting('ExecStart') ? wordsOf(setting('ExecStart')) : [];
    running.set(name, command ? launch(command, args) : {});
  }

  const units = () =>
    Object.fromEntries(
      readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]),
    );
  const verbs = {
    enable: (name) => enabled.add(name),
    disable: (name) => enabled.delete(name) && stop(name),
    start: restart,
    restart,
    'is-active': (name) => running.get(name).isOver && Promise.reject(new Error('inactive')),
  };
  const { origin } = await serveApp(async (req, res) => {
    const [verb, ...names] = JSON.parse(await text(req)).filter((word) => !word.startsWith('-'));
    try {
      if (verb === 'daemon-reload') loaded = units();
      for (const name of names) {
        if (!loaded[name]) throw new Error(`Unit ${name} not found`);
        await verbs[verb](name);
      }
      res.end();
    } catch (error) {
      res.end(error.message);
    }
  });
  const content = `#!${process.execPath}
fetch('${origin}', { method: 'POST', body: JSON.stringify(process.argv.slice(2)) })
  .then((answer) => answer.text())
  .then((error) => { console.error(error); process.exit(error ? 1 : 0); });`;
  const programs = tree({ systemctl: { content, mode: 0o755 } });
  const env = { DIRLIGHT_SYSTEM_ROOT: root, PATH: `${programs}:${process.env.PATH}` };
  return { root, folder, env, enabled, running, units, stop, restart };
}
