// `--manage PATH`: the lines that make one folder writable.
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { shellQuote } from '../../../core/shell-quote.ts';
import { isWithin } from '../../../sidecar/disk.ts';
import { writableLocationsOf } from '../../doctor/checks/managed-folders.ts';
import { CommandError } from '../../errors.ts';
import { writableIn } from '../../manage/from-config.ts';
import { matchOf, route } from '../../nginx/route.ts';
import { below, type Node, own, snippetsBelow } from '../../nginx/tree.ts';
import { type Config, cite, configOf } from '../../zones/config.ts';
import type { View } from '../../zones/listing-at.ts';
import { pathAt } from '../../zones/mapping.ts';
import { folderAt } from '../../zones/starts.ts';
import type { Editing } from '../add-lines.ts';
import type { Draft } from '../draft.ts';
import { type Edit, insertInto, remove } from '../edits.ts';
import { snippetsIn } from '../home.ts';
import { keyOf, type Originals } from '../originals.ts';
import { findWritable } from './find-writable.ts';
import { byHand, handlerLocations, handlerUriOf, hasLogin } from './handler-locations.ts';
import { serviceFor } from './names.ts';
import { handlerAt } from './own-lines.ts';
import {
  type Deed,
  digestOf,
  undoWritableLocation,
  writableLocation,
} from './writable-location.ts';

/** A folder that setup has made writable, as one server has it. */
export interface Managed extends View {
  service: string;
  folder: string;
  block: Node;
  handlerUri: string;
}

export const passwordsFor = ({ root }: Config): string =>
  join(dirname(root.file), 'dirlight-writers.htpasswd');

const recordKeyOf = (block: Node): string => `managed; ${keyOf(block)}`;

const handlersIn = (block: Node): Node[] => below(block, 'location').filter(handlerAt);

const overlap = (a: string, b: string): boolean => isWithin(a, b) || isWithin(b, a);

export const managedIn = (config: Config): Managed[] =>
  config.servers.flatMap((server) =>
    writableLocationsOf(server).flatMap((block) => {
      const { text: uri } = matchOf(block);
      const handlerUri = handlerUriOf(uri);
      const service = handlerAt(route(server, handlerUri));
      // Its disk may not be mounted just now.
      const folder = folderAt(config, { server, uri }) ?? pathAt(config, block, uri);
      return service && folder ? [{ server, uri, block, service, handlerUri, folder }] : [];
    }),
  );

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
  return [login, ...(views.every(hasTls) ? [] : [tls])];
}

export function manageLines(
  present: Draft,
  config: Config,
  { home, originals }: Omit<Editing, 'read'>,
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

  const service = serviceFor('manage', folder);
  const plans = views.map((view) => {
    const { server } = view;
    refuseTakenUrl(config, view);
    const [snippet] = snippetsBelow(server);
    const snippets = snippet ? dirname(snippet.snippet.path) : snippetsIn(home);
    const uri = handlerUriOf(view.uri);
    const lines = handlerLocations(read, view, { service, uri, passwords: passwordsFor(config) });
    const handlers = insertInto(read, server, 'end', ...lines);
    return { view, handlers, ...writableLocation(read, config, view, snippets) };
  });
  // Files are written in this order, so nobody can upload before managed.conf is in force.
  const draft = present.with([
    ...plans.flatMap(({ edits }) => edits),
    ...plans.map(({ handlers }) => handlers),
  ]);

  const edited = configOf(draft.tree, config);
  try {
    writableIn(edited, folder);
  } catch (error) {
    if (!(error instanceof CommandError)) throw error;
    throw new CommandError(
      `With setup's lines for ${given}: ${error.message}\nNothing was changed.`,
    );
  }
  for (const { view, deed } of plans) {
    const block = route(edited.servers[config.servers.indexOf(view.server)] as Node, view.uri);
    // An interrupted run may have done more to it.
    if (deed !== 'included' || !originals[recordKeyOf(block)])
      originals[recordKeyOf(block)] = `${deed} ${digestOf(block)}`;
  }
  return { draft, remarks: adviceFor(config, views) };
}

/** The handler goes first. */
export function undoManageLines({ tree, read }: Draft, originals: Originals): Edit[] {
  const blocks = below(tree, 'server').flatMap((server) =>
    writableLocationsOf(server).filter(
      (block) =>
        recordKeyOf(block) in originals ||
        handlerAt(route(server, handlerUriOf(matchOf(block).text))),
    ),
  );
  return [
    ...handlersIn(tree).map((location) => remove(read, location)),
    ...blocks.flatMap((block) => {
      const [deed, digest] = originals[recordKeyOf(block)]?.split(' ') ?? [];
      return undoWritableLocation(
        read,
        block,
        digest === digestOf(block) ? (deed as Deed) : undefined,
      );
    }),
  ];
}
