import { defineConfig } from '@playwright/test';
import { allowTools } from './scripts/test/allowed-tools.mjs';
import { PROJECTS, QUICK_PROJECTS, SYSTEM_TAG } from './scripts/tools/tools.mjs';
import { launchOptionsFor } from './tests/support/chromium.js';

// Outside a test there are only the base tools. tests/support/test.js adds those of the project.
allowTools([]);

const SYSTEM = new RegExp(SYSTEM_TAG);

const project = (name, filter) => ({
  name,
  testDir: `tests/${name}`,
  use: { launchOptions: launchOptionsFor(name) },
  ...filter,
});

export default defineConfig({
  // The quick tests come first, so that their failures do too. A quick project is listed again for
  // its other tests, and `--project` chooses both entries.
  projects: [
    ...QUICK_PROJECTS.map((name) => project(name, { grepInvert: SYSTEM })),
    ...PROJECTS.map((name) => project(name, QUICK_PROJECTS.includes(name) ? { grep: SYSTEM } : {})),
  ],
  // Tests share nothing, so a long file does not keep one worker busy while the other waits.
  fullyParallel: true,
  workers: 2,
  timeout: 90_000,
  expect: { timeout: 15_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: [
    ['./tests/support/failure-reporter.js'],
    ['./tests/support/slowest-reporter.js'],
    ['dot'],
  ],
  use: { locale: 'en-US', timezoneId: 'UTC', actionTimeout: 20_000 },
});
