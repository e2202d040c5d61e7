// The nginx program: where it is, and what it was built with.
import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';

export interface Program {
  command: string;
  /** What `nginx -V` prints. */
  build: string;
}

/** What listing.conf needs. */
export const LISTING_MODULES = ['addition', 'sub', 'auth_request', 'gzip_static'];

export const OVERLAY_MODULES = ['sub', 'gzip_static'];

const TIMEOUT_MILLISECONDS = 120_000;

export function run(command: string, args: string[]): { isOk: boolean; output: string } {
  const options = { encoding: 'utf8', timeout: TIMEOUT_MILLISECONDS } as const;
  const { status, error, stdout, stderr } = spawnSync(command, args, options);
  return { isOk: status === 0, output: error?.message ?? `${stdout}${stderr}`.trim() };
}

/** Debian keeps it off an ordinary user's PATH. */
export function findProgram(): Program | undefined {
  const { DIRLIGHT_NGINX, PATH = '' } = process.env;
  const isSystemPath = PATH.split(':').includes('/usr/bin');
  const candidates = DIRLIGHT_NGINX
    ? [DIRLIGHT_NGINX]
    : ['nginx', 'openresty', ...(isSystemPath ? ['/usr/sbin/nginx'] : [])];
  for (const command of candidates) {
    const { isOk, output } = run(command, ['-V']);
    if (isOk) return { command, build: output };
  }
  return undefined;
}

/** Says which of these modules it lacks, if any. */
export function lackOf({ command, build }: Program, modules: string[]): string | undefined {
  const missing = modules
    .filter((name) => !build.includes(`--with-http_${name}_module`))
    .map((name) => `the ${name} module (--with-http_${name}_module)`);
  return missing.length ? `${command} was built without ${missing.join(', ')}` : undefined;
}

/** The config that it reads without `-c`. `nginx -t` names it whether or not the test passes. */
export const defaultConfigOf = ({ command, build }: Program): string | undefined =>
  /configuration file (.+) test (?:is successful|failed)/.exec(run(command, ['-t']).output)?.[1] ??
  /--conf-path=(\S+)/.exec(build)?.[1];

/** The config that it reads with this `-c` and `-p`. A relative one starts at the prefix. */
export function configWith(
  { build }: Program,
  given: { config?: string; prefix?: string },
): string {
  const built = (name: string): string | undefined =>
    new RegExp(`--${name}=(\\S+)`).exec(build)?.[1];
  return resolve(
    given.prefix ?? built('prefix') ?? '/usr/local/nginx',
    given.config ?? built('conf-path') ?? 'conf/nginx.conf',
  );
}

/** `-e` came in 1.19.5. */
export function takesErrorLogOption({ build }: Program): boolean {
  const [, minor = 99, patch = 0] =
    /^nginx version: \w+\/1\.(\d+)\.(\d+)/m.exec(build)?.map(Number) ?? [];
  return minor > 19 || (minor === 19 && patch >= 5);
}
