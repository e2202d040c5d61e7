// Who is asking, and what they may do.
import type { IncomingMessage, ServerResponse } from 'node:http';
import { failureOf } from '../../sidecar/request/authorize.ts';
import type Dirlight from '../../sidecar/types.d.cts';
import type { Settings } from '../options.ts';
import { Problem } from '../problem.ts';
import type { Link } from '../store/links.ts';

export interface Caller {
  /** For the page and the log. `authorize` may be what finds it out, so it is read afterwards. */
  user(): string;
  /** Differs for each user and each drop box. */
  owner(): string;
  may(request: Dirlight.ManageRequest): Promise<boolean>;
  /** For the guest of a drop box. */
  link?: Link;
}

export function writerOf(req: IncomingMessage, res: ServerResponse, settings: Settings): Caller {
  const user = (): string => `${settings.user(req) ?? ''}`;
  return {
    user,
    owner: () => `user ${user()}`,
    async may(request) {
      try {
        // A hook that has answered the request has refused it.
        return Boolean(await settings.authorize(req, request)) && !res.headersSent;
      } catch (thrown) {
        throw failureOf(thrown);
      }
    },
  };
}

export const guestOf = (link: Link): Caller => ({
  user: () => `guest of ${link.user}`,
  owner: () => `link ${link.id}`,
  may: async ({ action }) => action === 'upload',
  link,
});

export async function requireMay(caller: Caller, request: Dirlight.ManageRequest): Promise<void> {
  if (!(await caller.may(request))) throw new Problem('noPermission');
}
