// `--manage PATH`: the lines that make one folder writable.
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { shellQuote } from '../../../core/shell-quote.ts';
import { CommandError } from '../../errors.ts';
import { overlap, writableIn } from '../../manage/from-config.ts';
import { nginxPath } from '../../nginx/quote.ts';
import { matchOf, route } from '../../nginx/route.ts';
import { below, type Node, own, snippetsBelow } from '../../nginx/tree.ts';
import { type Config, cite } from '../../zones/config.ts';
import type { View } from '../../zones/listing-at.ts';
import { folderAt } from '../../zones/starts.ts';
import type { Draft } from '../draft.ts';
import { type Edit, insertInto, remove } from '../edits.ts';
import { snippetsIn } from '../home.ts';
import { findWritable } from './find-writable.ts';
import { byHand, handlerLocations, hasLogin } from './handler-locations.ts';
import { serviceOfFolder, withForeignHandler } from './handler-services.ts';
import { managedIn } from './managed.ts';
import { deedIn, markIn, notedDeedIn } from './marks.ts';
import { handlerUriOf, stateOf } from './names.ts';
import { handlerAt } from './own-lines.ts';
import { pathOfUnit } from './units.ts';
import { undoWritableLocation, writableLocation } from './writable-location.ts';

export const passwordsFor = ({ root }: Config): string =>
  join(dirname(root.file), 'dirlight-writers.htpasswd');

function refuseTakenUrl(config: Config, { server, uri }: View): void {
  const wanted = handlerUriOf(uri);
  const taken = below(server, 'location').find((each) => matchOf(each).text.startsWith(wanted));
  const folder = folderAt(config, { server, uri: wanted });
  if (taken || folder)
    throw byHand(uri, `${taken ? cite(taken) : folder} has the handler's URL, ${wanted}`);
}

function adviceFor(config: Config, views: View[]): string[] {
  const [passwords, uri] = [passwordsFor(config), views[0]?.uri];
  const hasTls = ({ server }: View): boolean =>
    own(server, 'listen').some(({ args }) => args.includes('ssl') || args.includes('quic'));
  const login = views.every(hasLogin)
    ? `Everyone who can log in to ${uri} may change and share all of it.`
    : `${uri} has no login, so everyone may read what writers put there. Writers sign in with ${passwords}${existsSync(passwords) ? '' : ', which starts empty'}. To add one, run: printf 'NAME:%s\\n' "$(openssl passwd -6)" | sudo tee -a ${shellQuote(passwords)}`;
  const tls = `Warning: a server of ${uri} has no TLS. Unless a proxy adds it, passwords and share links cross the network in plain text.`;
  const isPart = views.some((view) => matchOf(route(view.server, view.uri)).text !== view.uri);
  const copy = `${uri} gets a location of its own, and its handler a copy of its rules. After you change an access rule, run setup again.`;
  const copies = isPart
    ? copy
    : `The handler gets a copy of the rules of ${uri}. After you change them, run setup again.`;
  return [login, copies, ...(views.every(hasTls) ? [] : [tls])];
}

export function manageLines(
  present: Draft,
  config: Config,
  home: string,
  given: string,
): { draft: Draft; remarks: string[] } {
  const { read } = present;
  const { folder, views: all } = findWritable(config, given);
  const done = managedIn(config);
  const views = all.filter(
    ({ server, uri }) => !done.some((each) => each.server === server && each.uri === uri),
  );
  if (!views.length) return { draft: present, remarks: [] };
  const around = done.find((each) => each.folder !== folder && overlap(each.folder, folder));
  if (around) throw byHand(given, `it overlaps the writable folder ${around.folder}`);

  const service = serviceOfFolder(folder, done);
  const plans = views.map((view) => {
    const { server } = view;
    refuseTakenUrl(config, view);
    const [snippet] = snippetsBelow(server);
    const snippets = snippet ? dirname(snippet.snippet.path) : snippetsIn(home);
    const include = `include ${nginxPath(join(snippets, 'managed.conf'))};`;
    const lines = handlerLocations(read, view, service, passwordsFor(config));
    const handlers = insertInto(read, server, 'end', ...lines);
    return { handlers, edits: writableLocation(read, config, view, include) };
  });
  // Files are written in this order, so nobody can upload before managed.conf is in force.
  const draft = present.with([
    ...plans.flatMap(({ edits }) => edits),
    ...plans.map(({ handlers }) => handlers),
  ]);
  return { draft, remarks: adviceFor(config, views) };
}

function objectionTo(config: Config, folder: string): string | undefined {
  try {
    if (existsSync(folder)) writableIn(config, folder);
    return undefined;
  } catch (error) {
    if (error instanceof CommandError) return error.message;
    throw error;
  }
}

/** The check by which each handler would refuse to start. */
export function requireSafe(config: Config): void {
  const managed = managedIn(config);
  const foreign = withForeignHandler(managed).map(({ folder }) => folder);
  const services = new Map(managed.map((each) => [each.folder, each.service]));
  const refusals = [...services].flatMap(([folder, service]) => {
    const cause = foreign.includes(folder)
      ? 'It shares the lines of its handler with another folder.'
      : objectionTo(config, folder);
    const stop = existsSync(pathOfUnit(`${service}.service`))
      ? `\nIf its handler runs, the folder is still writable. To close it, run: systemctl stop ${service}`
      : '';
    return cause ? [`${folder} cannot be writable: ${cause}${stop}`] : [];
  });
  if (refusals.length) throw new CommandError([...refusals, 'Nothing was changed.'].join('\n'));
}

const markedIn = (tree: Node): Node[] =>
  below(tree, 'location').filter((block) => markIn(block) && !handlerAt(block));

/** The handler goes first. */
export const undoManageLines = ({ tree, read }: Draft): Edit[] => [
  ...below(tree, 'location')
    .filter(handlerAt)
    .map((location) => remove(read, location)),
  ...markedIn(tree).flatMap((block) => undoWritableLocation(read, block)),
];

export const explainUndo = (config: Config): string[] => [
  ...managedIn(config).map(
    ({ folder, service }) =>
      `Warning: the files in ${folder} stay, and nginx will treat them like your own: an uploaded page or script may then run. Its trash and links stay in ${stateOf(service)}.`,
  ),
  ...markedIn(config.root)
    .filter((block) => !deedIn(block) && notedDeedIn(block) !== 'included')
    .map(
      (block) =>
        `Warning: ${cite(block)} stays, because you have edited it. setup has added its "^~", which keeps the rules of regex locations from it.`,
    ),
];
