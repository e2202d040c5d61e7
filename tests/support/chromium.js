import { findTool, MACHINE_PATH } from '../../scripts/find-tool.mjs';
import { TOOLS } from '../../scripts/tools.mjs';

const CHROMIUM = TOOLS.find(({ name }) => name === 'chromium');

/** Without a Chromium, Playwright fails and names this path. */
export const launchOptions = {
  executablePath:
    findTool(CHROMIUM) ?? 'chromium (not installed: run npm test, or set DIRLIGHT_CHROMIUM)',
  // Debian's chromium is a shell script that needs programs of its own.
  env: { ...process.env, PATH: MACHINE_PATH },
  // files.test is a plain-HTTP origin on loopback. Unlike localhost, it is no secure context.
  args: [
    '--disable-background-networking',
    '--disable-quic',
    '--host-resolver-rules=MAP files.test 127.0.0.1',
    '--no-proxy-server',
  ],
};

export const launchOptionsFor = (project) =>
  CHROMIUM.usedBy.includes(project)
    ? launchOptions
    : { executablePath: `chromium (not declared for ${project} in scripts/tools.mjs)` };
