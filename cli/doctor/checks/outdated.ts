// Snippets of another release than this command, or edited ones.
//
//     location / { include 0.1.0/listing.conf; }

import { type Node, snippetsBelow } from '../../nginx/tree.ts';
import { isNewer, VERSION } from '../../version.ts';
import { type Finding, UPGRADE, UPGRADE_COMMAND } from '../finding.ts';
import { adviceAt, faultAt } from '../finding-at.ts';

export function* checkSnippetVersions(root: Node): Iterable<Finding> {
  const includes = snippetsBelow(root);
  const isMixed = new Set(includes.map(({ snippet }) => snippet.version)).size > 1;
  const byPath = new Map([...includes].reverse().map((each) => [each.snippet.path, each]));
  for (const include of [...byPath.values()].reverse()) {
    const { path, version, isCurrent, isUnedited } = include.snippet;
    if (isCurrent) continue;
    if (isUnedited) {
      const cause = `${path} is outdated: it is from an earlier release than ${VERSION}, and lacks its fixes.`;
      yield faultAt(include, cause, UPGRADE);
    } else if (isNewer(version)) {
      const cause = `${path} is version ${version}, and this command is ${VERSION}${isMixed ? '. The snippets are mixed' : ''}.`;
      yield (isMixed ? faultAt : adviceAt)(include, cause, UPGRADE_COMMAND);
    } else
      yield faultAt(include, `${path} is outdated or edited: it differs from ${VERSION}.`, UPGRADE);
  }
}
