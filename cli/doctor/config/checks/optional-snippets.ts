// Rules that disturb sidecar.conf, thumbnails.conf and upload.conf, which handle single files.
//
//     location / { include listing.conf; include sidecar.conf; rewrite ^/a$ /b; }
import type { Finding } from '../../finding.ts';
import { adviceAt, faultAt } from '../report.ts';
import { KEY, matchOf, route, sampleFiles } from '../route.ts';
import { firstToAct, flatRules, mentions } from '../rules.ts';
import { type Listed, OPTIONAL_SNIPPETS } from '../site.ts';
import { otherTreeOf, rootOf } from '../traits.ts';
import {
  after,
  below,
  inForce,
  type Node,
  outwards,
  own,
  switchedOn,
  textOf,
  wholeConfigOf,
} from '../tree.ts';

const JOBS: Record<string, string> = {
  'sidecar.conf': 'ask',
  'thumbnails.conf': 'scale',
  'upload.conf': 'write',
};

const passwordRules = (block: Node): Node[] =>
  ['auth_basic', 'auth_basic_user_file'].flatMap((name) => inForce(block, name));

/** The `map` that makes an access rule depend on the file's path. */
function mapOfPath(block: Node): Node | undefined {
  const used = passwordRules(block);
  return below(wholeConfigOf(block), 'map').find(
    (map) =>
      mentions(map, /request_filename/) &&
      used.some(({ args }) => args[0]?.includes(map.args[1] ?? '')),
  );
}

/** A rule of `other` that refuses someone, and that `block` does not have. */
function addedRule(other: Node, block: Node): Node | undefined {
  const rules = (each: Node): Node[] => inForce(each, 'allow', 'deny');
  const isSame = rules(other).map(textOf).join() === rules(block).map(textOf).join();
  const password = !switchedOn(block, 'auth_basic') && switchedOn(other, 'auth_basic');
  return password || (isSame ? undefined : rules(other).find(({ name }) => name === 'deny'));
}

/**
 * `other` is the same snippet in another location, and gets the requests of `include` first.
 * nginx tries the locations nested in a prefix location before a regex location beside it.
 */
function* checkTakenBy(other: Node, include: Node, block: Node): Iterable<Finding> {
  const { name } = include;
  const stricter = addedRule(other.parent as Node, block);
  if (stricter) {
    yield faultAt(
      stricter,
      `The requests of ${name} on line ${include.line} also pass this rule, which may refuse them.`,
      `Nest the location on line ${block.line} in the one that has this rule.`,
    );
  }

  const byUri = passwordRules(block).find((rule) => rule.args[0]?.includes('$'));
  if (byUri) {
    yield faultAt(
      byUri,
      `Another location takes the requests of ${name} on line ${include.line} first. This rule then does not see the file's URI, so it may let them pass without a password.`,
      `Remove ${name} from this location, or write the rule without a variable.`,
    );
  }
}

function* checkSnippet(include: Node, place: Listed): Iterable<Finding> {
  const { server, block, folders } = place;
  const { name } = include;
  const root = rootOf(block);
  const isAlias = root?.name === 'alias';
  const isUpload = name === 'upload.conf';

  const [file] = sampleFiles(server, block);
  const inner = `${file}:${KEY}:may-${JOBS[name]}${file}`;
  const uris = file
    ? [inner, ...(isUpload && isAlias ? [file.replace(/[^/]+$/, './$&')] : [])]
    : [];
  const receiver = uris
    .map((uri) => route(server, uri))
    .find((node) => (isUpload ? node !== include : node.name !== name));
  if (receiver) {
    yield faultAt(
      receiver,
      `This block matches the internal URIs of ${name} on line ${include.line}. Its requests then fail, or get the wrong access rules.`,
      `Nest ${name} in a prefix location, above its regex locations.`,
    );
  }

  const other = file && route(server, inner);
  if (other && other.name === name && other !== include) yield* checkTakenBy(other, include, block);

  const probe = { uri: inner, lies: 'nothing', isRequested: false } as const;
  const later =
    firstToAct(after(include), probe, true) ??
    flatRules(after(include)).find(
      (rule) => rule.name === 'rewrite' || (isAlias && mentions(rule, /\$request_filename/)),
    ) ??
    flatRules(after(include)).find(
      (rule) => isUpload && rule.name === 'if' && mentions(rule, /\$(?:document_)?uri\b.*\$\)?$/),
    );
  if (later) {
    yield faultAt(
      later,
      `"${textOf(later)}" comes after ${name}, so it sees an internal URI in place of the file's URI.`,
      'Move it above the includes.',
    );
  }

  const inRegex = outwards(block).some(
    (each) => each.name === 'location' && matchOf(each).kind === 'regex',
  );
  if (root && !isUpload && inRegex && /\$\d/.test(textOf(root))) {
    yield faultAt(
      root,
      `With ${name}, $1 to $9 are percent-encoded, so a name with a space or another special character answers 404.`,
      'Name the captures, as in "(?<rest>.*)" and "$rest".',
    );
  }

  const tries = otherTreeOf(place);
  if (tries) {
    yield faultAt(
      tries,
      `${name} reads a file's path before try_files has changed it, so its requests are refused.`,
      `Remove ${name} from this location.`,
    );
  }

  const fromAuth = inForce(block, 'auth_request_set').map(({ args }) => args[0] ?? '');
  if (root && fromAuth.some((variable) => textOf(root).includes(variable))) {
    yield faultAt(
      root,
      `${name} reads a file's path before auth_request has set this root, so its requests are refused.`,
      `Remove ${name} from this location.`,
    );
  }

  const picture = `${folders[0]}picture.png`;
  if (name === 'thumbnails.conf' && folders[0] && route(server, picture) !== block) {
    yield adviceAt(
      route(server, picture),
      `This location serves the pictures in place of thumbnails.conf on line ${include.line}, so the grid gets them in full size.`,
      'Give the listed location "^~", or move these settings into it.',
    );
  }

  const map = isAlias && !isUpload && mapOfPath(block);
  if (map) {
    yield faultAt(
      map,
      `Under an alias, the requests of ${name} have a different $request_filename, so this rule may not protect them.`,
      'Map $uri instead.',
    );
  }

  if (name === 'sidecar.conf' && root?.args[0]?.includes('$') && !inRegex) {
    yield adviceAt(
      include,
      'The root varies by request, but a sidecar has one folder. nginx lists the other roots without it, and their queries answer 404.',
      'Set $autoindex_sidecar to the sidecar of each root.',
    );
  }
}

export function* checkOptionalSnippets(place: Listed): Iterable<Finding> {
  for (const include of own(place.block, ...OPTIONAL_SNIPPETS)) yield* checkSnippet(include, place);
}
