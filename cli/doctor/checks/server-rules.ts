// server.conf keeps the server's rules away from its internal URIs, but only if it comes first
// and can recognise those URIs.
//
//     server { rewrite ^ /pub$uri; include server.conf; location / { include listing.conf; } }

import { hasGroups } from '../../nginx/pattern.ts';
import { KEY, matchOf } from '../../nginx/route.ts';
import { firstToAct, flatRules, leavesCaptures, mentions } from '../../nginx/rules.ts';
import type { Listed } from '../../nginx/site.ts';
import { between, isUriUnrecorded } from '../../nginx/traits.ts';
import { after, before, type Node, own, switchedOn, textOf } from '../../nginx/tree.ts';
import type { Finding } from '../finding.ts';
import { faultAt, USE_OVERLAY } from '../finding-at.ts';

const GATE_REQUEST = {
  uri: `/_autoindex/internal/gate/${KEY}/srv/folder/${KEY}/folder/`,
  lies: 'nothing',
  isRequested: false,
} as const;

function* checkOrder(snippet: Node, scope: Listed): Iterable<Finding> {
  const sets = flatRules(scope.block.children).filter(({ name }) => name === 'set');
  const undoesSet = ({ name, args }: Node): boolean =>
    name === 'set' && sets.some((set) => set.args[0] === args[0]);
  const skipsSnippet = ({ name, args }: Node): boolean =>
    name === 'break' || ['last', 'break'].includes(args[2] ?? '');
  const early =
    firstToAct(before(snippet), GATE_REQUEST, true) ??
    flatRules(before(snippet)).find(
      (rule) => undoesSet(rule) || (isUriUnrecorded(scope) && skipsSnippet(rule)),
    );
  if (!early) return;
  yield faultAt(
    early,
    `"${textOf(early)}" comes before server.conf, so it also runs for the internal URIs of a listing and breaks it.`,
    `Move the include on line ${snippet.line} above it.`,
  );
}

/** Whether $1 is set when a request of this scope comes to `index`. */
function hasCaptures({ server, block }: Listed): boolean {
  const byName = own(server, 'server_name').some(({ args }) => args.some(hasGroups));
  const regex = between(block, server)
    .map(matchOf)
    .find(({ kind }) => kind === 'regex');
  const onArrival = regex ? hasGroups(regex.text) : leavesCaptures(server.children, byName);
  return leavesCaptures(block.children, onArrival);
}

export function* checkServerRules(scope: Listed): Iterable<Finding> {
  const [snippet] = own(scope.server, 'server.conf');
  if (!snippet) return;
  yield* checkOrder(snippet, scope);

  const acting = firstToAct(after(snippet), GATE_REQUEST);
  if (!acting || !hasCaptures(scope)) return;
  // An auth subrequest that passes a test of the path leaves its own in the gate URI.
  const isAltered =
    switchedOn(scope.block, 'auth_request') &&
    own(scope.server, 'if', 'set').some((rule) => mentions(rule, /request_filename/));
  if (!isUriUnrecorded(scope) && !isAltered) return;
  yield faultAt(
    acting,
    `This rule also runs for the internal URIs of the location on line ${scope.block.line}, and breaks its listings. server.conf cannot prevent that after a regex has set $1.`,
    `Move the rule into the locations that need it, or ${USE_OVERLAY}`,
  );
}
