import { test as base, expect } from '@playwright/test';
import { cleanUp } from './cleanup.js';
import { withDeclaredTools } from './tool-fixture.js';

/** Every test ends what it started. A page must throw nothing, break no CSP, and stay on its origin. */
export const test = base.extend({
  tools: [({ browserName: _ }, use, info) => withDeclaredTools(use, info), { auto: true }],
  cleanup: [
    async ({ tools: _ }, use) => {
      await use();
      await cleanUp();
    },
    { auto: true },
  ],
  page: async ({ page }, use) => {
    const faults = [];
    page.messages = [];
    page.on('pageerror', (error) => faults.push(error.stack || `${error}`));
    page.on('console', (message) => page.messages.push(message.text()));
    page.on('request', (request) => {
      const { protocol, hostname } = new URL(request.url());
      if (protocol.startsWith('http') && !['127.0.0.1', 'files.test'].includes(hostname))
        faults.push(request.url());
    });
    await use(page);
    const violations = page.messages.filter((text) => text.includes('Content Security Policy'));
    expect([...faults, ...violations].filter((fault) => !page.expectedFault?.test(fault))).toEqual(
      [],
    );
  },
});

export { expect };
