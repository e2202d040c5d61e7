// Access rules that the optional snippets cannot apply to a file. A request for a thumbnail or for
// the sidecar passes the rules twice: first with the file's URI, but maybe in another location, and
// then in the right location, but with a false URI. server.conf refuses if a rule reads that URI.
//
//     location / { auth_basic $uri; include listing.conf; include sidecar.conf; }

import { mentions, patternOf, rulesAmong } from '../../nginx/rules.ts';
import type { Listed } from '../../nginx/site.ts';
import { accessRuleOnlyIn, regexLocationOf, rootOf } from '../../nginx/traits.ts';
import { before, inForce, type Node, own, switchedOn, textOf } from '../../nginx/tree.ts';
import { isVolatile, variablesBehind } from '../../nginx/variables.ts';
import type { Finding } from '../finding.ts';
import { faultAt } from '../finding-at.ts';

const OF_THE_FILE =
  /\$\{?(?:uri|document_uri|request_filename|fastcgi_script_name|(?:document|realpath)_root)\b/;

const passwordRules = (block: Node | undefined): Node[] =>
  switchedOn(block, 'auth_basic')
    ? ['auth_basic', 'auth_basic_user_file'].flatMap((name) => inForce(block, name))
    : [];

/** The first password rule that depends on such a variable. */
const ruleThatReads = (
  block: Node,
  variable: RegExp,
  isComputed?: (map: Node) => boolean,
): Node | undefined =>
  passwordRules(block).find((rule) =>
    variablesBehind(rule.args, rule, isComputed).some((name) => variable.test(name)),
  );

/** nginx computes a map once for a request, unless it is volatile. */
function* checkFalseUri(include: Node, block: Node, twin: Node | undefined): Iterable<Finding> {
  const known = passwordRules(twin ?? block).flatMap((rule) => variablesBehind(rule.args, rule));
  const isComputed = (map: Node): boolean => isVolatile(map) || !known.includes(map.args[1] ?? '');
  const rule = ruleThatReads(block, OF_THE_FILE, isComputed);
  if (!rule) return;
  const isForTwin = twin && !ruleThatReads(block, OF_THE_FILE, isVolatile);
  yield faultAt(
    rule,
    `"${textOf(rule)}" depends on the file's URI or path, which it does not get with ${include.name} on line ${include.line}. That snippet's requests are refused.`,
    isForTwin
      ? `Remove ${include.name} from this location or from the one on line ${twin.line}, or write the rule without a variable.`
      : 'Write the rule without a variable, or take its value from a "map" that is not "volatile".',
  );
}

/** A line that reads the URI after the access rules, so that server.conf cannot tell whether they have. */
function laterReader({ server, block, include }: Listed): Node | undefined {
  const early = own(server, 'server.conf').flatMap((snippet) => rulesAmong(before(snippet)));
  const hasOwnIndex = before(include).some(({ name }) => name === 'index');
  const symlinks = hasOwnIndex ? inForce(block, 'disable_symlinks') : [];
  return [...early, ...symlinks].find((node) => mentions(node, OF_THE_FILE));
}

function* checkLaterReader(include: Node, scope: Listed): Iterable<Finding> {
  const reader = laterReader(scope);
  const regex = regexLocationOf(scope.block) ?? rulesAmong(before(scope.include)).find(patternOf);
  if (!reader || !regex) return;
  yield faultAt(
    reader,
    `"${textOf(reader)}" reads the URI or the root after the access rules. Because of the regex on line ${regex.line}, ${include.name} then cannot be sure that those rules saw the right file, so its requests are refused.`,
    reader.name === 'disable_symlinks'
      ? 'Write out the folder after "from=", or move "index" to the server block.'
      : 'Move the include of server.conf above it.',
  );
}

/** The first pass has the true URI, but neither the true path under an alias nor the true captures. */
function* checkFirstPass({ name }: Node, block: Node): Iterable<Finding> {
  const byPath = rootOf(block)?.name === 'alias' && ruleThatReads(block, /^\$request_filename$/);
  if (byPath) {
    yield faultAt(
      byPath,
      `Under an alias, the requests of ${name} have a different $request_filename, so this rule may not protect them.`,
      'Map $uri instead.',
    );
  }
  const byCapture = ruleThatReads(block, /^\$\d/);
  if (byCapture && !/\$\{?\d/.test(textOf(byCapture))) {
    yield faultAt(
      byCapture,
      `With ${name}, $1 to $9 are percent-encoded, so this rule may not protect a name with a space or another special character.`,
      'Name the captures, as in "(?<user>[^/]+)" and "$user".',
    );
  }
}

/**
 * `twin` is another location with the same snippet, which gets the requests of `include` first.
 * nginx tries the locations nested in a prefix location before a regex location beside it.
 */
export function* checkFileAccess(include: Node, scope: Listed, twin?: Node): Iterable<Finding> {
  const { block } = scope;
  const stricter = twin && accessRuleOnlyIn(twin, block);
  // Only uploads call auth_request in the first pass.
  if (stricter && (stricter.name !== 'auth_request' || include.name === 'upload.conf')) {
    yield faultAt(
      stricter,
      `The requests of ${include.name} on line ${include.line} also pass this rule, which may refuse them.`,
      `Nest the location on line ${block.line} in the one that has this rule.`,
    );
  }
  if (include.name === 'upload.conf') return;
  yield* checkFalseUri(include, block, twin);
  yield* checkLaterReader(include, scope);
  yield* checkFirstPass(include, block);
}
