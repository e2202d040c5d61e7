import { DOCTOR_HELP, doctor } from './doctor/doctor.ts';
import { CommandError, UsageError } from './errors.ts';
import { FIND_HELP, find } from './find/find.ts';
import { INDEX_HELP, index } from './index/index.ts';
import { INSTALL_HELP, install } from './install/install.ts';
import { ConfigError } from './nginx/parse.ts';
import { printable } from './print.ts';
import { SERVE_HELP, serve } from './serve/serve.ts';
import { SETUP_HELP, setup } from './setup/setup.ts';
import { SIDECAR_HELP, sidecar } from './sidecar.ts';
import { VERSION } from './version.ts';

const HELP = `Usage: dirlight COMMAND [options]

Commands:
  setup             add Dirlight to your nginx config, or upgrade it
  serve [DIR]       serve a folder, with nginx or without
  install WEBROOT   copy the page into a web root and print the nginx lines
  doctor URL        check a running site, or an nginx config with --config
  index [DIR]       write the search index, for instant search and folder sizes
  find URL PATTERN  search a site from a script
  sidecar DIR       answer JSON queries and speed up large folders, behind nginx

Examples:
  sudo dirlight setup
  dirlight serve ~/Downloads --open
  dirlight install /var/www/html
  dirlight doctor https://example.org/files/

"dirlight COMMAND --help" lists a command's options; --version prints the version.
Exit codes: 0 success, 1 failure, 2 a mistake in the command line.`;

/** Each command returns its exit code. */
const COMMANDS = new Map<string, [run: (args: string[]) => Promise<number>, help: string]>([
  ['serve', [serve, SERVE_HELP]],
  ['install', [install, INSTALL_HELP]],
  ['doctor', [doctor, DOCTOR_HELP]],
  ['sidecar', [sidecar, SIDECAR_HELP]],
  ['setup', [setup, SETUP_HELP]],
  ['find', [find, FIND_HELP]],
  ['index', [index, INDEX_HELP]],
]);

/** These also run on Node 18, which Debian 12 has. */
const ON_OLDER_NODE = ['setup', 'doctor', 'install', 'index'];

async function main(words: string[]): Promise<number> {
  const [name = '', ...args] = words;
  const [run, help = HELP] = COMMANDS.get(name === 'help' ? (args[0] ?? '') : name) ?? [];
  if (name === 'help' || words.includes('--help') || words.includes('-h')) console.log(help);
  else if (words.includes('--version') || name === '-v') console.log(VERSION);
  else if (run && Number.parseInt(process.versions.node, 10) < 20 && !ON_OLDER_NODE.includes(name))
    throw new CommandError(`${name} needs Node 20 or later, but this is ${process.version}.`);
  else if (run) return run(args);
  else
    throw new UsageError(
      name
        ? `Unknown command "${name}". The commands are ${[...COMMANDS.keys()].join(', ')}.`
        : `A command is missing.\n\n${HELP}`,
    );
  return 0;
}

// A closed pipe, as after `| head`, must not end a server before it has cleaned up.
process.stdout.on('error', () => {});

main(process.argv.slice(2)).then(
  (code) => {
    process.exitCode = code;
  },
  (error: unknown) => {
    if (error instanceof ConfigError) {
      const { file, line } = error.position;
      console.error(printable(`dirlight: ${file}:${line}: ${error.message}.`));
    } else console.error(error instanceof CommandError ? `dirlight: ${error.message}` : error);
    process.exitCode = error instanceof UsageError ? 2 : 1;
  },
);
