// The drifts of a writable folder's own location.
import { isAboutDotNames } from '../../doctor/checks/managed-folders.ts';
import { matchOf } from '../../nginx/route.ts';
import { type Node, own, textOf } from '../../nginx/tree.ts';
import type { Config } from '../../zones/config.ts';
import { pathAt } from '../../zones/mapping.ts';
import { passageIn } from '../../zones/passage.ts';
import { type Edit, insertAfter, type Read, remove, sourceOf } from '../edits.ts';
import type { Drift } from './drift.ts';
import { type Managed, managedIn } from './managed.ts';
import { deedIn, notedDeedIn } from './marks.ts';
import { addedLocation, bypassedGuards, toSpare } from './writable-location.ts';

/** The location that would list the folder if it had none of its own. */
const sourceFor = ({ server, uri, block }: Managed): Node | undefined =>
  own(server, 'location')
    .filter((each) => each !== block && /prefix|stop/.test(matchOf(each).kind))
    .filter((each) => uri.startsWith(matchOf(each).text))
    .sort((a, b) => matchOf(b).text.length - matchOf(a).text.length)[0];

function outdatedCopy(config: Config, view: Managed): Drift[] {
  const { uri, block } = view;
  const source = sourceFor(view);
  const meaningOf = (scope: Node): string => {
    const { key, refusal } = passageIn(scope, uri);
    return [key, refusal && textOf(refusal), pathAt(config, scope, uri)].join('\n');
  };
  if (!source || deedIn(block) !== 'added' || meaningOf(source) === meaningOf(block)) return [];
  function fix(read: Read): Edit[] {
    const include = sourceOf(read, own(block, 'managed.conf')[0] as Node);
    const lines = addedLocation(read, config, view, { source: source as Node, include });
    return [remove(read, block), insertAfter(read, block, ...lines)];
  }
  const cause = `"${textOf(block)}" is setup's copy of "${textOf(source)}", whose access rules or folder have changed since.`;
  return [{ node: block, cause, fix }];
}

export const outdatedCopies = (config: Config): Drift[] =>
  managedIn(config).flatMap((view) => outdatedCopy(config, view));

/** The operator has not written the `^~`, and so expects a new regex location to act there. */
export const laterGuards = (config: Config): Drift[] =>
  managedIn(config).flatMap((view) => {
    const { server, uri, block } = view;
    const deed = notedDeedIn(block);
    if (deed !== 'added' && deed !== 'converted') return [];
    const source = (deed === 'added' && sourceFor(view)) || server;
    return bypassedGuards(view, block, source).map((node) => ({
      node,
      cause: `"${textOf(node)}" guards no file in ${uri}, because setup has made that a "location ^~".`,
      byHand: `${isAboutDotNames(node) ? 'Repeat it inside that location.' : 'Move the files that it is for out of the writable folder, where a writer could rename or share them, and give it their new path.'} ${toSpare(uri)}.`,
    }));
  });
