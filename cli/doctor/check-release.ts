// Whether a live site runs the page and the snippets of this release.
import { type EntryFile, isCurrentPage, pageVersionIn } from '../release/page.ts';
import { shippedSnippetId } from '../release/snippets.ts';
import { isNewer, VERSION } from '../version.ts';
import {
  advice,
  type Finding,
  fault,
  INCLUDE_ASSETS,
  PRIVATE_FILES,
  UPGRADE,
  UPGRADE_COMMAND,
} from './finding.ts';
import type { Probe } from './probe.ts';

/** A site may answer any URL with some page. */
async function wordAt(url: URL, probe: Probe): Promise<string | undefined> {
  const { status, body } = await probe(url);
  return status === 200 ? /^([\w.+-]{1,40})\n$/.exec(body)?.[1] : undefined;
}

async function checkPrivateFiles(base: URL, probe: Probe): Promise<Finding[]> {
  for (const url of PRIVATE_FILES.map((name) => new URL(name, base))) {
    const { status, body } = await probe(url);
    if (status === 200 && /^# Dirlight |"hashes"/.test(body))
      return [fault(`Every visitor can read ${url.pathname}.`, INCLUDE_ASSETS)];
  }
  return [];
}

/** `base` is the URL of `_autoindex/`, and `text` what the site has sent of its entry file. */
export async function checkRelease(
  base: URL,
  name: EntryFile,
  text: string,
  probe: Probe,
): Promise<Finding[]> {
  const page = pageVersionIn(text);
  const snippets = await wordAt(new URL('snippet-version', base), probe);
  const findings = snippets ? [] : await checkPrivateFiles(base, probe);
  if (snippets && snippets !== page) {
    const cause = `The assets are version ${page}, but nginx runs the snippets of version ${snippets}.`;
    return [fault(cause, UPGRADE)];
  }
  if (isNewer(page)) {
    const cause = `The site is version ${page}, and this command is ${VERSION}.`;
    return [...findings, advice(cause, UPGRADE_COMMAND)];
  }
  if (!isCurrentPage(name, text))
    findings.push(fault(`The page is outdated: it differs from ${VERSION}.`, UPGRADE));
  if (snippets && (await wordAt(new URL('snippet-id', base), probe)) !== shippedSnippetId())
    findings.push(fault(`nginx runs outdated snippets: they differ from ${VERSION}.`, UPGRADE));
  return findings;
}
