import { codeOf } from '../../sidecar/refusal.ts';
import { parse } from '../arguments.ts';
import { credentialsFrom } from '../credentials.ts';
import { UsageError } from '../errors.ts';
import { printable } from '../print.ts';
import {
  checkStatus,
  checkTypes,
  checkWrapping,
  explainOtherListing,
  isDirlightPage,
  isOverlaid,
  redirectFault,
} from './check-page.ts';
import { checkOverlay, innerRedirect, SITE_CHECKS } from './check-site.ts';
import { examineConfig } from './examine-config.ts';
import { explainLostPage, explainNotFound, explainStrangePage } from './explain-folder.ts';
import { describe, type Finding, fault } from './finding.ts';
import { type Answer, BROWSER, createProbe, type Probe } from './probe.ts';

export const DOCTOR_HELP = `Usage: dirlight doctor [URL] [--config NGINX.CONF] [options]

Checks the listing at URL, an nginx config before you reload it, or both. For each fault it names
the cause and the fix. It exits with 1 if it finds a fault. Advice does not change the exit code.

Options:
  --config FILE            read this config and its includes; "-" reads the output of nginx -T
  --user NAME:PASSWORD     for a listing behind a password; you can also put it into the URL
  --header "NAME: VALUE"   send this header, such as a cookie; may be repeated
  --insecure               accept a certificate that cannot be verified

Examples:
  dirlight doctor --config /etc/nginx/nginx.conf
  sudo nginx -T | dirlight doctor --config -
  dirlight doctor http://localhost/files/
  dirlight doctor https://example.org/private/ --user reader:secret`;

const OPTIONS = {
  config: { type: 'string' },
  user: { type: 'string', short: 'u' },
  header: { type: 'string', short: 'H', multiple: true },
  insecure: { type: 'boolean', short: 'k', default: false },
} as const;

const MAX_REDIRECTS = 5;

/** Follows redirects within the origin only, so that credentials go nowhere else. */
async function fetchPage(url: URL, probe: Probe, redirects = 0): Promise<Answer> {
  const answer = await probe(url, BROWSER);
  const next = answer.redirect;
  return next?.origin === url.origin && redirects < MAX_REDIRECTS
    ? fetchPage(next, probe, redirects + 1)
    : answer;
}

async function examine(url: URL, probe: Probe): Promise<Finding[]> {
  const page = await fetchPage(url, probe);
  if (page.status === 404) return [await explainNotFound(page, probe)];
  const refusal = innerRedirect(page) ?? checkStatus(page);
  if (refusal) return [refusal];
  if (isOverlaid(page)) return checkOverlay(page, probe);
  if (!isDirlightPage(page)) {
    const otherListing = explainOtherListing(page);
    const isElsewhere = page.url.pathname.replace(/\/$/, '') !== url.pathname.replace(/\/$/, '');
    if (isElsewhere && !otherListing) return [redirectFault(page.url.href)];
    if (!page.url.pathname.endsWith('/'))
      return [fault('This URL is a file.', 'Give the URL of a folder.')];
    const known = (await explainLostPage(page, probe)) ?? otherListing;
    return [known ?? (await explainStrangePage(page, probe))];
  }
  const findings = [...checkTypes(page), ...checkWrapping(page)];
  for (const check of SITE_CHECKS) findings.push(...(await check(page, probe)));
  return findings;
}

function unreachable(url: URL, error: unknown): Finding {
  const fix = /CERT|SIGNATURE/.test(codeOf(error))
    ? 'Fix the certificate, or pass --insecure.'
    : 'Check the URL, and that nginx runs and listens there.';
  return fault(
    `No complete answer came from ${url.origin}: ${(error as Error).message || codeOf(error)}.`,
    fix,
  );
}

/** Prints the findings about `subject`, and returns how many are faults. */
function report(subject: string, findings: Finding[]): number {
  for (const finding of findings) console.log(describe(finding));
  const faults = findings.filter(({ level }) => level === 'fault').length;
  const verdict = faults ? `has ${faults} ${faults > 1 ? 'faults' : 'fault'}` : 'is healthy';
  console.log(`${printable(subject)} ${verdict}.`);
  return faults;
}

export async function doctor(args: string[]): Promise<number> {
  const { values, operand } = parse(args, OPTIONS);
  const { config } = values;
  const isUrl = operand && /^https?:\/\//i.test(operand) && URL.canParse(operand);
  if (operand === undefined ? !config : !isUrl) {
    throw new UsageError(
      'doctor needs the http:// or https:// URL of a folder, or a config: dirlight doctor URL, or dirlight doctor --config NGINX.CONF',
    );
  }
  let faults = config
    ? report(config === '-' ? 'The config' : config, await examineConfig(config))
    : 0;
  if (operand) {
    const url = new URL(operand);
    const probe = createProbe(credentialsFrom(url, values.user, values.header), values.insecure);
    Object.assign(url, { username: '', password: '' });
    const findings = await examine(url, probe).catch((error: unknown) => [unreachable(url, error)]);
    faults += report(url.href, findings);
  }
  return faults ? 1 : 0;
}
