// Rules that disturb sidecar.conf, thumbnails.conf and upload.conf, which handle single files.
//
//     location / { include listing.conf; include sidecar.conf; rewrite ^/a$ /b; }

import { KEY, route, sampleFiles } from '../../nginx/route.ts';
import { firstToAct, flatRules, mentions } from '../../nginx/rules.ts';
import { type Listed, OPTIONAL_SNIPPETS } from '../../nginx/site.ts';
import { otherTreeOf, regexLocationOf, rootOf } from '../../nginx/traits.ts';
import { after, below, inForce, type Node, own, textOf } from '../../nginx/tree.ts';
import type { Finding } from '../finding.ts';
import { adviceAt, faultAt } from '../finding-at.ts';
import { checkFileAccess } from './file-access.ts';

const JOBS: Record<string, string> = {
  'sidecar.conf': 'ask',
  'thumbnails.conf': 'scale',
  'upload.conf': 'write',
};

const innerUriOf = ({ name }: Node, file: string | undefined): string =>
  `${file}:${KEY}:may-${JOBS[name]}${file}`;

/** These rules run before the access rules, so they matter in a closed location too. */
export function* checkLaterRules(server: Node): Iterable<Finding> {
  for (const include of below(server, ...OPTIONAL_SNIPPETS)) {
    const { name } = include;
    const block = include.parent as Node;
    const isAlias = rootOf(block)?.name === 'alias';
    const isUpload = name === 'upload.conf';
    const inner = innerUriOf(include, sampleFiles(server, block)[0]);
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
  }
}

function* checkSnippet(include: Node, scope: Listed): Iterable<Finding> {
  const { server, block } = scope;
  const { name } = include;
  const root = rootOf(block);
  const isAlias = root?.name === 'alias';
  const isUpload = name === 'upload.conf';

  const [file] = sampleFiles(server, block);
  const inner = innerUriOf(include, file);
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
  const twin = other && other.name === name && other !== include ? other.parent : undefined;
  yield* checkFileAccess(include, scope, twin);

  const inRegex = regexLocationOf(block) !== undefined;
  if (root && !isUpload && inRegex && /\$\d/.test(textOf(root))) {
    yield faultAt(
      root,
      `With ${name}, $1 to $9 are percent-encoded, so a name with a space or another special character answers 404.`,
      'Name the captures, as in "(?<rest>.*)" and "$rest".',
    );
  }

  const tries = otherTreeOf(scope);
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

  if (name === 'sidecar.conf' && root?.args[0]?.includes('$') && !inRegex) {
    yield adviceAt(
      include,
      'The root varies by request, but a sidecar has one folder. nginx lists the other roots without it, and their queries answer 404.',
      'Set $autoindex_sidecar to the sidecar of each root.',
    );
  }
}

export function* checkOptionalSnippets(scope: Listed): Iterable<Finding> {
  for (const include of own(scope.block, ...OPTIONAL_SNIPPETS)) yield* checkSnippet(include, scope);
}
