import { defineConfig } from '@playwright/test';
import { launchOptions } from './tests/support/chromium.js';

export default defineConfig({
  projects: ['unit', 'nginx', 'sidecar', 'cli', 'browser', 'package'].map((name) => ({
    name,
    testDir: `tests/${name}`,
  })),
  workers: 2,
  timeout: 90_000,
  expect: { timeout: 15_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'dot',
  use: { launchOptions, locale: 'en-US', timezoneId: 'UTC', actionTimeout: 20_000 },
});
