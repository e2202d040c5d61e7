// What a writer can order, besides an upload.
import { mkdirSync } from 'node:fs';
import { isRecord, type Raw } from '../../core/is-record.ts';
import type { Outcome } from '../../core/manage.ts';
import { typeOfEntry } from '../../sidecar/disk.ts';
import type Dirlight from '../../sidecar/types.d.cts';
import { lookAt } from '../disk/tree.ts';
import { type Caller, requireMay } from '../http/caller.ts';
import { entryNamesOf, isBelow, namesOf, pathOf, requireAllowed } from '../names.ts';
import { badRequest, Problem, refusalOf } from '../problem.ts';
import { hashPassword } from '../share/password.ts';
import { identityOf } from '../store/links.ts';
import type { Store } from '../store/store.ts';
import { move } from './move.ts';
import { seenOf } from './seen.ts';

const MAX_LINK_DAYS = 3650;
const DAY = 86_400_000;

/** What is logged, who must be allowed what, and the work itself. */
interface Plan {
  event: Pick<Dirlight.ManageEvent, 'action' | 'path' | 'to' | 'id'>;
  needs?: Dirlight.ManageRequest[];
  run(caller: Caller): Promise<Outcome | undefined>;
}

/** It does not throw, so that a refusal by `authorize` tells nothing of what exists. */
function isFolderAt({ tree }: Store, names: string[]): boolean {
  try {
    return tree.look((reach) => lookAt(reach(names).path)?.isDirectory() ?? false);
  } catch {
    return false;
  }
}

/** For a step that follows `authorize`, which was told the entry's kind. */
function requireKind(store: Store, names: string[], isFolder: boolean): void {
  if (isFolderAt(store, names) !== isFolder) throw new Problem('entryChanged');
}

/** A link must not make a path public that its mover could not share. */
async function linkPathsAfter(
  { links }: Store,
  caller: Caller,
  from: string[],
  to: string[],
): Promise<Map<string, string[]>> {
  const kept = new Map<string, string[]>();
  for (const { id, names, type } of links.at(from)) {
    const moved = [...to, ...names.slice(from.length)];
    if (await caller.may({ action: 'share', path: pathOf(moved, type === 'directory') }))
      kept.set(id, moved);
  }
  return kept;
}

function planMove(store: Store, order: Raw): Plan {
  const [from, to, seen] = [entryNamesOf(order.path), entryNamesOf(order.to), seenOf(order.seen)];
  if (to.at(-1) !== from.at(-1)) requireAllowed(to.at(-1) as string, store.settings);
  // What is moved may have lain elsewhere under a name that stands in for a listing.
  else requireAllowed(to.at(-1) as string, { ...store.settings, isInert: () => true });
  const isFolder = isFolderAt(store, from);
  // The paths decide which action it is, and not the order's own word.
  const isRename = to.length === from.length && isBelow(to, from.slice(0, -1));
  const paths = { path: pathOf(from, isFolder), to: pathOf(to, isFolder) };
  const actions = isRename
    ? (['rename'] as const)
    : to.at(-1) === from.at(-1)
      ? (['move'] as const)
      : (['move', 'rename'] as const);
  return {
    event: { action: actions[0], ...paths },
    needs: actions.map((action) => ({ action, ...paths })),
    async run(caller) {
      const linkPaths = await linkPathsAfter(store, caller, from, to);
      requireKind(store, from, isFolder);
      return { stamp: await move(store, { from, to, seen, stamp: order.stamp, linkPaths }) };
    },
  };
}

function planShare(store: Store, order: Raw): Plan {
  const [names, seen] = [namesOf(order.path), seenOf(order.seen)];
  const { days, password, quota } = order;
  if (typeof days !== 'number' || !(days > 0 && days <= MAX_LINK_DAYS))
    badRequest(`"days" must be above 0, and at most ${MAX_LINK_DAYS}`);
  if (password !== undefined && (typeof password !== 'string' || password.length > 256))
    badRequest('"password" must be a string of at most 256 characters');
  if (quota !== undefined && !(Number.isSafeInteger(quota) && Number(quota) > 0))
    badRequest('"quota" must be a whole number of bytes, above 0');
  const isFolder = isFolderAt(store, names);
  const path = pathOf(names, isFolder);
  return {
    event: { action: 'share', path },
    needs: [{ action: 'share', path }, ...(quota ? [{ action: 'upload', path } as const] : [])],
    async run(caller) {
      requireKind(store, names, isFolder);
      const target = store.tree.look((reach) => {
        const spot = reach(names);
        const type = typeOfEntry(spot.require(seen));
        if (type === 'other') throw new Problem('throughLink');
        if (quota && type !== 'directory') badRequest('A drop box must be a folder');
        return { names, type, identity: identityOf(spot) };
      });
      const link = await store.links.add({
        ...target,
        user: caller.user(),
        expires: Date.now() + days * DAY,
        password: password ? await hashPassword(password) : undefined,
        ...(quota ? { quota: Number(quota), used: 0 } : {}),
      });
      return { link: store.links.describe(link) };
    },
  };
}

const PLANS: Record<string, (store: Store, order: Raw) => Plan> = {
  rename: planMove,
  move: planMove,
  share: planShare,
  mkdir({ tree, settings }, order) {
    const names = entryNamesOf(order.path);
    requireAllowed(names.at(-1) as string, settings);
    const run = (): Promise<undefined> =>
      tree.change((reach) => {
        const spot = reach(names);
        if (spot.taken()) throw new Problem('exists');
        return void mkdirSync(spot.path);
      });
    return { event: { action: 'mkdir', path: pathOf(names, true) }, run };
  },
  delete(store, order) {
    const [names, seen] = [entryNamesOf(order.path), seenOf(order.seen)];
    const isFolder = isFolderAt(store, names);
    async function run(caller: Caller): Promise<Outcome> {
      requireKind(store, names, isFolder);
      const id = await store.trash.take(names, seen, caller.user());
      await store.links.leave(names);
      return { id };
    }
    return { event: { action: 'delete', path: pathOf(names, isFolder) }, run };
  },
  restore({ trash, settings }, order) {
    const id = `${order.id}`;
    const { names: own, type } = trash.get(id);
    const [name, other] = order.name === undefined ? own.slice(-1) : entryNamesOf(order.name);
    if (!name || other) badRequest('"name" must be one name');
    if (name !== own.at(-1)) requireAllowed(name, settings);
    const names = own.with(-1, name);
    const [old, path] = [own, names].map((each) => pathOf(each, type === 'directory')) as [
      string,
      string,
    ];
    return {
      event: { action: 'restore', path, id },
      needs: [...new Set([old, path])].map((each) => ({ action: 'restore', path: each })),
      run: () => trash.restore(id, names).then(() => undefined),
    };
  },
  revoke({ links }, order) {
    const link = links.get(`${order.id}`);
    if (!link) throw new Problem('entryGone');
    const path = pathOf(link.names, link.type === 'directory');
    return {
      event: { action: 'revoke', path, id: link.id },
      needs: [{ action: 'share', path }],
      run: () => links.remove(link).then(() => undefined),
    };
  },
};

/** Carries one order out, and logs that or its refusal. */
export async function carryOut(store: Store, caller: Caller, order: unknown): Promise<Outcome> {
  const action = isRecord(order) ? `${order.action}` : '';
  if (!Object.hasOwn(PLANS, action))
    badRequest(`"action" must be one of ${Object.keys(PLANS).join(', ')}`);
  const {
    event,
    needs = [event as Dirlight.ManageRequest],
    run,
  } = (PLANS[action] as (typeof PLANS)[string])(store, order as Raw);
  try {
    for (const request of needs) await requireMay(caller, { ...request });
    const outcome = (await run(caller)) ?? {};
    await store.log({
      user: caller.user(),
      ...event,
      id: event.id ?? outcome.id ?? outcome.link?.id,
    });
    return outcome;
  } catch (error) {
    const refusal = refusalOf(error);
    if (refusal instanceof Problem)
      await store.log({ user: caller.user(), ...event, refused: refusal.reason });
    throw error;
  }
}
