// An nginx config, with what only the program can tell of it.
import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { realPathOf } from '../install/plan.ts';
import { findProgram } from '../nginx/program.ts';
import { runningMasters } from '../nginx/running.ts';
import { serversOf } from '../nginx/site.ts';
import { type Node, own } from '../nginx/tree.ts';

export interface Config {
  root: Node;
  servers: Node[];
  /** Where a relative `root` starts. */
  prefix: string;
  /** Whom its workers run as. Undefined where that is whoever runs this command. */
  worker?: { user: string; group?: string };
}

export type Surroundings = Omit<Config, 'root' | 'servers'>;

export function surroundingsOf(root: Node): Surroundings {
  const build = findProgram()?.build ?? '';
  const built = (option: string): string | undefined =>
    new RegExp(`--${option}=(\\S+)`).exec(build)?.[1];
  const master = runningMasters().find(
    ({ config = built('conf-path') }) => config && realPathOf(config) === realPathOf(root.file),
  );
  const options = master?.options ?? [];
  const prefix = options.find((_, at) => options[at - 1] === '-p') ?? built('prefix');
  // Only a master that is root changes the user.
  const owner = master && statSync(`/proc/${master.pid}`, { throwIfNoEntry: false })?.uid;
  const [user, group] = own(root, 'user')[0]?.args ?? [built('user') ?? 'nobody', built('group')];
  return {
    prefix: resolve(prefix ?? '/usr/local/nginx'),
    worker: owner || !user ? undefined : { user, group },
  };
}

export const configOf = (root: Node, surroundings = surroundingsOf(root)): Config => ({
  ...surroundings,
  root,
  servers: serversOf(root),
});

/** A rule as the operator can find it. */
export const cite = ({ name, args, file, line }: Node): string =>
  `"${[name, ...args.map((word) => (/^$|\s/.test(word) ? `'${word}'` : word))].join(' ')}" at ${file}:${line}`;
