// Recognises a snippet by its content, whatever its file name or its version line says.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PACKAGE_ROOT } from '../../sidecar/package-paths.ts';

export const SHIPPED_SNIPPETS = join(PACKAGE_ROOT, 'nginx');

export const shippedSnippet = (name: string): Buffer => readFileSync(join(SHIPPED_SNIPPETS, name));

/** What nginx answers at /_autoindex/snippet-id while it runs the shipped snippets. */
export const shippedSnippetId = (): string | undefined =>
  /snippet-id \{[^}]*return 200 "(\w+)/.exec(`${shippedSnippet('server.conf')}`)?.[1];

export interface Snippet {
  /** Its file name in the package. */
  name: string;
  /** As its first line states. */
  version?: string;
  /** It has the directives of the shipped snippet. */
  isCurrent: boolean;
  /** It has the directives of this release or an earlier one. */
  isUnedited: boolean;
}

/** The fingerprints of earlier releases. A test asks for those of each archive in tests/released/. */
const EARLIER: Record<string, string[]> = {
  'assets.conf': ['6d8c8f480d15d5e0'],
  'classic.conf': ['0af0efdda077f1e3'],
  'listing.conf': ['ba4b4d49b23bc703', 'bee196217d2fdc9b', '31974e8156a19528'],
  'overlay.conf': ['4bb94f89d998b9f3'],
  'server.conf': ['632d53ce6a97b339', '2f203e57ac9e97a1', '6c296d0267e14cea'],
  'sidecar.conf': ['985039579be37771', '5e6260f80112e588', '0bb02d5dc82b246f'],
  'thumbnails.conf': ['60a7f613e992e06a', 'ccc013d10c7e79c1', 'db832d3ba8a405b0'],
  'upload.conf': ['df6541515d7cb3ad', '9460df7b455e20e9', '0dc7ab96ace477a7'],
};

/** For a snippet that is edited, or from a later release: a line that only this one has. */
const MARKS = {
  'assets.conf': /^# Dirlight \S+ For the overlay:/,
  'managed.conf': /^# Dirlight \S+ For managed files:/,
  'server.conf': /^location \^~ \/_autoindex\/ /m,
  'listing.conf': /^absolute_redirect /m,
  'classic.conf': /^addition_types /m,
  'overlay.conf': /^map /m,
  'sidecar.conf': /^set \$autoindex_sidecar /m,
  'thumbnails.conf': /^ +image_filter /m,
  'upload.conf': /^ +dav_methods /m,
};

/** A hash that ignores comments, indentation and line endings. */
function fingerprintOf(text: string): string {
  const lines = text
    .split('\n')
    .map((line) => line.trim())
    .filter((line) => line && !line.startsWith('#'));
  return createHash('sha256').update(lines.join('\n')).digest('hex').slice(0, 16);
}

let shipped: Map<string, string> | undefined;

function shippedNameOf(fingerprint: string): string | undefined {
  shipped ??= new Map(
    readdirSync(SHIPPED_SNIPPETS).map((name) => [fingerprintOf(`${shippedSnippet(name)}`), name]),
  );
  return shipped.get(fingerprint);
}

/** Undefined for a file that is not one of ours. */
export function recogniseSnippet(text: string): Snippet | undefined {
  const fingerprint = fingerprintOf(text);
  const version = /^# Dirlight (\S+)\.\s/.exec(text)?.[1];
  const current = shippedNameOf(fingerprint);
  const unedited =
    current ?? Object.keys(EARLIER).find((name) => EARLIER[name]?.includes(fingerprint));
  const name =
    unedited ?? (version && Object.entries(MARKS).find(([, mark]) => mark.test(text))?.[0]);
  return name
    ? { name, version, isCurrent: Boolean(current), isUnedited: Boolean(unedited) }
    : undefined;
}
