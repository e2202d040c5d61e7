// What the services' lines need beside them: units, and settings of the page.
import { existsSync } from 'node:fs';
import { shellQuote } from '../../../core/shell-quote.ts';
import { CommandError } from '../../errors.ts';
import { contentOf, type Plan, realPathOf } from '../../install/plan.ts';
import { below } from '../../nginx/tree.ts';
import { type Config, configOf } from '../../zones/config.ts';
import type { Change, Draft } from '../draft.ts';
import { passwordsFor } from './manage-lines.ts';
import { type Managed, managedIn } from './managed.ts';
import { planSettings } from './page-settings.ts';
import { statementsOf } from './page-statements.ts';
import { firstDenied } from './permissions.ts';
import { undoSidecarLines } from './sidecar-lines.ts';
import { contentOfUnit, ownUnits, pathOfUnit, type Unit } from './units.ts';
import { ownCommand, wantedUnits } from './wanted-units.ts';

export interface Services {
  /** The edits of the page's configs. */
  settings: Change[];
  units: Unit[];
  /** setup's units that no line needs any more. */
  obsolete: ReturnType<typeof ownUnits>;
}

/** A service that could not start is refused before anything is written. */
function requireRunnable(config: Config, managed: Managed[], unreadable?: string): void {
  const user = config.worker?.user;
  const refuse = (cause: string): never => {
    throw new CommandError(`${cause} Nothing was changed.`);
  };
  if (Number.parseInt(process.versions.node, 10) < 20)
    refuse(
      `The services of --sidecar and --manage need Node 20 or later, but this is ${process.version}.`,
    );
  const program = firstDenied(config, 'read', ownCommand());
  if (program)
    refuse(
      `The services run as ${user}, who may not read ${program}. Install Node and Dirlight for all users.`,
    );
  if (managed.length && unreadable)
    refuse(
      `The handler for managing files checks nginx's config as ${user}, who may not read ${unreadable}.`,
    );
  const folders = managed.map(({ folder }) => folder).filter(existsSync);
  const closed = firstDenied(config, 'write', folders);
  if (closed)
    refuse(
      `nginx's user may not write to ${closed}. To allow it, run: chown -R ${user} ${shellQuote(closed)}\n`,
    );
}

/** Adds the units, and a password file that they need, to `files`. */
export function planServices(present: Draft, draft: Draft, files: Plan): Services {
  const config = configOf(draft.tree);
  const managed = managedIn(config);
  const hasServers = managed.length > 0 || undoSidecarLines(draft).length > 0;
  const paths = draft.paths().filter(existsSync);
  const unreadable = hasServers ? firstDenied(config, 'read', paths) : undefined;
  if (hasServers) requireRunnable(config, managed, unreadable);

  const passwords = passwordsFor(config);
  const isUsed = below(draft.tree, 'auth_basic_user_file').some(
    ({ args }) => args[0] === passwords,
  );
  if (isUsed && !existsSync(passwords)) files.writes.set(passwords, Buffer.alloc(0));

  const owner = realPathOf(config.root.file);
  const obsolete = ownUnits(owner);
  const units = wantedUnits(config, managed, !unreadable).filter((unit) => {
    const [path, content, own] = [
      pathOfUnit(unit.name),
      contentOfUnit(unit, owner),
      obsolete.get(unit.name),
    ];
    obsolete.delete(unit.name);
    const isOperators = own ? own.isEdited : existsSync(path);
    if (isOperators) files.remarks.add(`Your ${path} stays as it is.`);
    else if (!contentOf(path)?.equals(content)) files.writes.set(path, content);
    return own || !isOperators;
  });
  const statements = statementsOf(config, managed, below(present.tree, 'server'), files.remarks);
  const settings = [...statements].flatMap(([page, each]) => planSettings(files, page, [...each]));
  return { units, obsolete, settings };
}
