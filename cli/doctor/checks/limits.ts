// Whether `limit_req` and `limit_conn` leave room for the page. tests/browser/requests.test.js
// checks the counts.
//
//     limit_req zone=all; location / { include listing.conf; }

import { below, inForce, type Node, switchedOn, textOf, wholeConfigOf } from '../../nginx/tree.ts';
import type { Finding } from '../finding.ts';
import { adviceAt, faultAt } from '../finding-at.ts';

/** Requests of a first visit: to a plain folder, and with a README, checksums and a zip's preview. */
const REQUESTS = { plain: 6, most: 13 };
/** The stylesheet, the config and the script, which the browser asks for side by side. */
const CONNECTIONS = 3;

/** A key that is the same for all of a client's requests: these variables, and any text between them. */
const COUNTS_ALL =
  /^(?:[^$]|\$\{?(?:(?:binary_|realip_)?remote_(?:addr|user)|proxy_\w+|server_\w+|scheme|host|http_\w+|cookie_\w+)\b)+$/;

const optionOf = ({ args }: Node, key: string): string | undefined =>
  args.find((word) => word.startsWith(`${key}=`))?.split(/[=:]/)[1];

/** The limits in force that count every request of a client, and not only some, such as listings. */
function limitsOn(block: Node, name: 'limit_req' | 'limit_conn'): Node[] {
  if (switchedOn(block, `${name}_dry_run`)) return [];
  const zones = below(wholeConfigOf(block), `${name}_zone`);
  return inForce(block, name).filter((limit) => {
    const wanted = optionOf(limit, 'zone') ?? limit.args[0];
    const zone = zones.find((each) => optionOf(each, 'zone') === wanted);
    return COUNTS_ALL.test(zone?.args[0] ?? '$host');
  });
}

/** `assets` is the block that serves the page's files, and `listing` the one that lists. */
export function* checkLimits(assets: Node, listing: Node): Iterable<Finding> {
  const fix = 'Give it "burst=20 nodelay", or move it into the locations that need it.';
  for (const limit of limitsOn(assets, 'limit_req')) {
    const allowed = Number(optionOf(limit, 'burst') ?? 0) + 1;
    const says = `"${textOf(limit)}" allows a burst of ${allowed} requests, and a first visit makes`;
    if (allowed < REQUESTS.plain)
      yield faultAt(limit, `${says} ${REQUESTS.plain}, so the page cannot load.`, fix);
    else if (allowed < REQUESTS.most)
      yield adviceAt(limit, `${says} up to ${REQUESTS.most}, so visitors will wait.`, fix);
  }
  for (const limit of new Set(
    [assets, listing].flatMap((block) => limitsOn(block, 'limit_conn')),
  )) {
    if (Number(limit.args[1]) > CONNECTIONS) continue;
    yield adviceAt(
      limit,
      `A first visit uses ${CONNECTIONS} connections, so under "${textOf(limit)}" a visitor who is downloading will wait.`,
      'Allow 8 or more.',
    );
  }
}
