import { findChromium } from '../../scripts/prerequisites.mjs';

/** Without a Chromium, Playwright fails and names this path. */
export const launchOptions = {
  executablePath:
    findChromium() ?? 'chromium (not installed: run npm test, or set DIRLIGHT_CHROMIUM)',
  // files.test is a plain-HTTP origin on loopback. Unlike localhost, it is no secure context.
  args: [
    '--disable-background-networking',
    '--disable-quic',
    '--host-resolver-rules=MAP files.test 127.0.0.1',
    '--no-proxy-server',
  ],
};
