import { fileURLToPath } from 'node:url';
import { findTool, MACHINE_PATH } from '../../scripts/tools/find-tool.mjs';
import { TOOLS } from '../../scripts/tools/tools.mjs';

const CHROMIUM = TOOLS.find(({ name }) => name === 'chromium');
const installed = findTool(CHROMIUM);

/** Without a Chromium, Playwright fails and names this path. */
export const launchOptions = {
  executablePath: installed ?? 'chromium (not installed: run npm test, or set DIRLIGHT_CHROMIUM)',
  // Debian's chromium is a shell script that needs programs of its own.
  // Without a UTF-8 locale, it can neither save nor read a file whose name is not ASCII.
  env: { ...process.env, PATH: MACHINE_PATH, LC_ALL: 'C.UTF-8' },
  // files.test is a plain-HTTP origin on loopback. Unlike localhost, it is no secure context.
  args: [
    '--disable-background-networking',
    '--disable-quic',
    '--host-resolver-rules=MAP files.test 127.0.0.1',
    '--no-proxy-server',
  ],
};

/** The options for a project's tests. The benchmark measures Chromium as it comes. */
export function launchOptionsFor(project) {
  if (!CHROMIUM.usedBy.includes(project))
    return { executablePath: `chromium (not declared for ${project} in scripts/tools/tools.mjs)` };
  if (!installed) return launchOptions;
  return {
    ...launchOptions,
    executablePath: fileURLToPath(new URL('lean-chromium.sh', import.meta.url)),
    env: { ...launchOptions.env, DIRLIGHT_CHROMIUM: installed },
  };
}
