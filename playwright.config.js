import { defineConfig } from '@playwright/test';
import { allowTools } from './scripts/test/allowed-tools.mjs';
import { PROJECTS } from './scripts/tools/tools.mjs';
import { launchOptionsFor } from './tests/support/chromium.js';

// Outside a test there are only the base tools. tests/support/test.js adds those of the project.
allowTools([]);

export default defineConfig({
  projects: PROJECTS.map((name) => ({
    name,
    testDir: `tests/${name}`,
    use: { launchOptions: launchOptionsFor(name) },
  })),
  // Tests share nothing, so a long file does not keep one worker busy while the other waits.
  fullyParallel: true,
  workers: 2,
  timeout: 90_000,
  expect: { timeout: 15_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: [['./tests/support/slowest-reporter.js'], ['dot']],
  use: { locale: 'en-US', timezoneId: 'UTC', actionTimeout: 20_000 },
});
