// `npm run faults`: the whole table of tests/faults/. Arguments go to Playwright.
process.env.DIRLIGHT_FAULTS = 'all';
process.argv.push('--project=faults');
await import('./test.mjs');
