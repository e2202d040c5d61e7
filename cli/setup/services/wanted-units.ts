// The units that a config's lines need. So the config is the only record of what is set up.
import { realpathSync } from 'node:fs';
import { userInfo } from 'node:os';
import { encodeName } from '../../../core/links.ts';
import { below, type Node } from '../../nginx/tree.ts';
import type { Config } from '../../zones/config.ts';
import { mappingOf } from '../../zones/mapping.ts';
import type { Managed } from './managed.ts';
import { INDEX_SERVICE, socketOf, stateOf } from './names.ts';
import { hasIndex, sidecarOf } from './own-lines.ts';
import { type Unit, unitWord } from './units.ts';

/** This very command, whatever a service has on its PATH. */
export const ownCommand = (): string[] => [process.execPath, realpathSync(process.argv[1] ?? '')];

function service(name: string, description: string, args: string[], lines: string[]): Unit {
  const command = [...ownCommand(), ...args];
  const body = [
    '[Unit]',
    `Description=${description}`,
    'After=local-fs.target remote-fs.target\n',
    '[Service]',
    `ExecStart=${command.map((word) => unitWord(word)).join(' ')}`,
    'NoNewPrivileges=true',
    'PrivateDevices=true',
    ...lines,
  ];
  return { name: `${name}.service`, command, body: `${body.join('\n')}\n` };
}

const userOf = ({ worker }: Config): string => worker?.user ?? userInfo().username;

/** It runs as nginx's user, and only that user and its group can reach its socket. */
function server(config: Config, name: string, title: string, args: string[], lines: string[]) {
  const { worker } = config;
  const [user, socket] = [userOf(config), socketOf(name)];
  const unit = service(
    name,
    title,
    ['sidecar', ...args, '--socket', socket],
    [
      `User=${user}`,
      ...(worker?.group ? [`Group=${worker.group}`] : []),
      'Restart=always',
      'RestartSec=1',
      `RuntimeDirectory=${name}`,
      'RuntimeDirectoryMode=0750',
      ...lines,
      '\n[Install]',
      'WantedBy=multi-user.target',
    ],
  );
  return { ...unit, user, socket };
}

const INDEX_TIMER = `[Unit]
Description=Update Dirlight's search index every hour

[Timer]
OnCalendar=hourly
RandomizedDelaySec=10min
Persistent=true

[Install]
WantedBy=timers.target
`;

function indexUnits({ root }: Config): Unit[] {
  if (!hasIndex(root)) return [];
  const args = ['index', '--config', root.file, '--out', stateOf(INDEX_SERVICE), '--quiet'];
  const lines = ['Type=oneshot', 'Nice=10', 'IOSchedulingClass=idle'];
  return [
    service(INDEX_SERVICE, "Update Dirlight's search index", args, lines),
    { name: `${INDEX_SERVICE}.timer`, body: INDEX_TIMER },
  ];
}

function sidecarUnit(config: Config, line: Node, mayReadConfig: boolean): Unit {
  const { from, to } = mappingOf(config, line.parent as Node);
  const args = [
    ...[to, '--follow-links', '--quiet'],
    ...(from ? ['--prefix', encodeName(from).replaceAll('%2F', '/')] : []),
    ...(mayReadConfig ? ['--config', config.root.file] : []),
  ];
  const lines = ['ProtectSystem=strict', 'ProtectHome=read-only'];
  return server(config, sidecarOf(line) as string, 'Dirlight sidecar', args, lines);
}

function manageUnit(config: Config, { service: name, folder }: Managed): Unit {
  const args = [folder, '--manage', '--config', config.root.file, '--state', stateOf(name)];
  // Each writable path under ProtectSystem is a mount of its own, and uploads would be copied.
  const isProtected = /^\/(?:usr|etc|boot|efi)\//.test(folder);
  return server(config, name, "Dirlight's handler for managing files", args, [
    ...(isProtected ? [] : ['ProtectSystem=full']),
    // StateDirectory= would be such a mount too.
    `ExecStartPre=+/usr/bin/env install -d -m 0700 -o ${userOf(config)} ${unitWord(stateOf(name))}`,
  ]);
}

export function wantedUnits(config: Config, managed: Managed[], mayReadConfig: boolean): Unit[] {
  const units = [
    ...indexUnits(config),
    ...below(config.root, 'set')
      .filter(sidecarOf)
      .map((line) => sidecarUnit(config, line, mayReadConfig)),
    ...managed.map((each) => manageUnit(config, each)),
  ];
  // Of the locations that share a service, the first is the one that it was made for.
  const firsts = new Map<string, Unit>();
  for (const unit of units) if (!firsts.has(unit.name)) firsts.set(unit.name, unit);
  return [...firsts.values()];
}
