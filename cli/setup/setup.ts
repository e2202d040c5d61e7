import { existsSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { parse } from '../arguments.ts';
import { CommandError, UsageError } from '../errors.ts';
import { usesDirlight } from '../install/in-use.ts';
import { sitesOf } from '../nginx/site.ts';
import { own, snippetsBelow } from '../nginx/tree.ts';
import { printable } from '../print.ts';
import { VERSION } from '../version.ts';
import { MODES } from './add-lines.ts';
import { carryOut } from './carry-out.ts';
import { type Control, findControl } from './control.ts';
import { type Draft, openDraft } from './draft.ts';
import {
  diffOf,
  explainChoice,
  explainFiles,
  explainFindings,
  explainLaterRules,
  explainNoListing,
} from './explain.ts';
import { closedFolderAbove, DEFAULT_HOME, homeOf, snippetToCome } from './home.ts';
import { type Lock, NO_LOCK, takeLock } from './lock.ts';
import { originalsPath } from './originals.ts';
import { planSetup, planUndo } from './plan-setup.ts';
import { finishRewrite } from './rewrite.ts';
import { explainStart, explainStopped, hasSystemd, inactive } from './services/systemd.ts';
import { finishWritingTogether } from './write-together.ts';

export const SETUP_HELP = `Usage: dirlight setup [options]

Adds Dirlight to every "autoindex on;" in your nginx config. It shows its edits and asks. Then it
writes them, runs "nginx -t" and reloads nginx. If any step fails, it restores the files.
Run it again to upgrade. It usually needs root.

Options:
  --config FILE   the main nginx config (default: the one that nginx reads)
  --home DIR      where the page and the snippets go, outside the web root
                  (default: the previous one, or ${DEFAULT_HOME})
  --mode MODE     listing or overlay (default: chosen for each server block)
  --index         also keep a search index, which a systemd timer updates every hour
  --sidecar       also run the sidecar as a systemd service, for servers with listing.conf
  --manage PATH   also let writers upload, rename, move, delete and share in the listed folder
                  with this URL path, or this path on disk; may be repeated
  --dry-run       show the edits, and write nothing
  --yes           do not ask
  --no-reload     do not reload nginx or start a service, for example because nginx is not running
  --undo          remove the edits and the services; your own later edits and all files stay

Examples:
  sudo dirlight setup
  dirlight setup --dry-run
  sudo dirlight setup --index --manage /team/
  sudo dirlight setup --undo`;

const OPTIONS = {
  config: { type: 'string' },
  home: { type: 'string' },
  mode: { type: 'string' },
  index: { type: 'boolean' },
  sidecar: { type: 'boolean' },
  manage: { type: 'string', multiple: true },
  'dry-run': { type: 'boolean' },
  yes: { type: 'boolean', short: 'y' },
  'no-reload': { type: 'boolean' },
  undo: { type: 'boolean' },
} as const;

const say = (lines: string[]): unknown => lines.length && console.log(`${lines.join('\n')}\n`);

async function requireConsent(): Promise<void> {
  process.stdout.write('Make these changes? [y/N] ');
  const lines = createInterface({ input: process.stdin });
  const { value: answer } = await lines[Symbol.asyncIterator]().next();
  lines.close();
  process.stdin.destroy();
  if (/^y(?:es)?$/i.test(answer?.trim() ?? '')) return;
  throw new CommandError(
    `Nothing was changed.${answer === undefined ? ' To go on without a question, pass --yes.' : ''}`,
  );
}

/** Why nginx must be reloaded even if no file changes. */
function reasonToReload(
  { tree }: Draft,
  nginx: Control,
  { wasInterrupted }: Lock,
): string | undefined {
  if (wasInterrupted) return 'An earlier run was interrupted. This one finishes its work.';
  const paths = new Set(snippetsBelow(tree).map(({ snippet }) => snippet.path));
  const newer = [...paths].find((path) => existsSync(path) && nginx.isBehind(path));
  return newer && `${newer} has changed since nginx was last reloaded.`;
}

export async function setup(args: string[]): Promise<number> {
  const { values, operand } = parse(args, OPTIONS);
  if (operand)
    throw new UsageError(
      `setup takes only options, not "${operand}". The config is --config FILE.`,
    );
  const mode = MODES.find((each) => each === values.mode);
  if (values.mode !== mode)
    throw new UsageError(`--mode must be ${MODES.join(' or ')}, not "${values.mode}".`);
  const service = (['index', 'sidecar', 'manage'] as const).find((name) => values[name]);
  if (service && values.undo)
    throw new UsageError(`--undo removes all that setup has added, so it takes no --${service}.`);
  if (values.manage?.includes('')) throw new UsageError('--manage needs a path, such as /team/.');

  const nginx = findControl(values.config);
  const lock = values['dry-run'] ? NO_LOCK : takeLock(nginx.config);
  if (lock.wasInterrupted) finishWritingTogether(nginx.config);
  const present = openDraft(nginx.config, snippetToCome);
  if (lock.wasInterrupted) for (const path of present.paths()) finishRewrite(path);
  if (!own(present.tree, 'http').length)
    throw new CommandError(
      `${nginx.config} has no http block. Name the main config, such as /etc/nginx/nginx.conf.`,
    );
  const home = values.home ? resolve(values.home) : homeOf(present.tree);
  const wishes = { ...values, mode, lack: nginx.lack, overlayLack: nginx.overlayLack };
  const plan = values.undo
    ? planUndo(present, home)
    : planSetup(present, home, wishes, (choices) => say(choices.map(explainChoice)));
  const { choices, draft, files, services } = plan;
  const changes = [...draft.changes(), ...services.settings];
  const code = choices.some((choice) => !choice.mode) ? 1 : 0;

  if (!values.undo && !mode) say(explainLaterRules(draft.tree));
  say(changes.map(diffOf));
  say(explainFiles(files, services));
  if (!values.undo) say(explainFindings(draft.tree));
  // A service that the operator has stopped is started only on request.
  const stopped = hasSystemd() && !files.writes.size ? inactive(services.units) : [];
  const due =
    reasonToReload(present, nginx, lock) ??
    (service && stopped.map((name) => `${name} is not running.`).join(' '));
  say(due ? [printable(due)] : []);
  if (!changes.length && !files.writes.size && !services.obsolete.size && !due) {
    say(stopped.map(explainStopped));
    if (values.undo)
      console.log(
        `Nothing to undo: the config has no line for ${home}. Lines that you added by hand must be removed by hand.`,
      );
    else if (code) console.log('Nothing was changed.');
    else if (sitesOf(draft.tree).some(usesDirlight))
      console.log(`Dirlight ${VERSION} is up to date. Nothing to change.`);
    else console.log(explainNoListing(draft.tree).join('\n'));
    return code;
  }
  const closed = !values.undo && closedFolderAbove(home);
  if (closed)
    say([`Warning: others may not enter ${closed}, so nginx may be unable to read the page.`]);
  if (values['dry-run']) {
    console.log('Dry run: nothing was written.');
    return code;
  }

  lock.require();
  if (!values.yes) await requireConsent();
  carryOut(plan, nginx, !values['no-reload']);
  lock.settle();
  if (values['no-reload'] || !hasSystemd()) say(explainStart(services.units).map(printable));
  const reload = values['no-reload'] ? 'Reload nginx to apply that.' : 'nginx is reloaded.';
  if (values.undo) {
    rmSync(originalsPath(home), { force: true });
    console.log(`The edits are undone. ${reload} ${home} stays, with your config and themes.`);
  } else
    console.log(
      `Dirlight ${VERSION} is set up. ${reload} Check a listing with "dirlight doctor URL".`,
    );
  return code;
}
