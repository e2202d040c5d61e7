// Starts and stops setup's units.
import { existsSync, renameSync, rmSync } from 'node:fs';
import { shellQuote } from '../../../core/shell-quote.ts';
import { CommandError } from '../../errors.ts';
import { run } from '../../nginx/program.ts';
import { waitUntil } from '../wait-until.ts';
import { INDEX_SERVICE, SYSTEMD_MARK } from './names.ts';
import { pathOfUnit, type Unit } from './units.ts';

const START_MILLISECONDS = 20_000;

export const hasSystemd = (): boolean => existsSync(SYSTEMD_MARK);

function systemctl(...args: string[]): void {
  const { isOk, output } = run('systemctl', args);
  if (!isOk) throw new CommandError(`"systemctl ${args.join(' ')}" failed.\n${output}`);
}

/** The index's service is started by its timer. */
const lasting = (units: Unit[]): Unit[] =>
  units.filter(({ socket, command }) => socket || !command);

const namesOf = (units: Unit[]): string[] => units.map(({ name }) => name);

export const inactive = (units: Unit[]): string[] =>
  namesOf(lasting(units)).filter((name) => !run('systemctl', ['is-active', '--quiet', name]).isOk);

export const explainStopped = (name: string): string =>
  `Warning: ${name} is not running. To start it, run: systemctl start ${name}`;

/** Returns once each server listens. */
export function startUnits(units: Unit[]): void {
  if (!units.length) return;
  systemctl('daemon-reload');
  systemctl('enable', ...namesOf(lasting(units)));
  systemctl('restart', ...namesOf(lasting(units)));
  for (const { name, socket } of units)
    if (socket && !waitUntil(() => existsSync(socket), START_MILLISECONDS)) {
      const log = run('journalctl', ['--unit', name, '--lines', '10', '--output', 'cat']);
      throw new CommandError(`${name} did not start.${log.isOk ? `\n${log.output}` : ''}`);
    }
}

/** It may take minutes, so nobody waits for it. */
export const startIndexing = (): void =>
  systemctl('start', '--no-block', `${INDEX_SERVICE}.service`);

/** A unit that never ran, or is not loaded, is as good as stopped. */
export function stopUnits(names: string[]): void {
  for (const name of names) run('systemctl', ['disable', ...(hasSystemd() ? ['--now'] : []), name]);
}

export function removeUnits(units: Map<string, { isEdited: boolean }>): void {
  stopUnits([...units.keys()].sort().reverse());
  for (const [name, { isEdited }] of units)
    if (isEdited) renameSync(pathOfUnit(name), `${pathOfUnit(name)}.bak`);
    else rmSync(pathOfUnit(name));
  if (units.size && hasSystemd()) systemctl('daemon-reload');
}

/** What is left to the operator if setup starts nothing. */
export function explainStart(units: Unit[]): string[] {
  if (!units.length) return [];
  if (hasSystemd())
    return [
      `To start the services, run: systemctl daemon-reload && systemctl enable --now ${namesOf(lasting(units)).join(' ')}`,
    ];
  return [
    'systemd is not running, so no service was started. Have these commands run:',
    ...units.flatMap(({ command, user, socket }) => {
      if (!command) return [];
      const when = socket
        ? `always, as ${user}, who must own the folders of --socket and --state`
        : 'every hour, as root';
      return [`  ${when}:`, `    ${command.map(shellQuote).join(' ')}`];
    }),
  ];
}
