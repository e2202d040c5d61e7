import { buildArchive } from './scripts/build-archive.mjs';
import { buildClient } from './scripts/build-client.mjs';
import { buildServer } from './scripts/build-server.mjs';
import { stampSnippets } from './scripts/stamp-snippets.mjs';

stampSnippets();
await Promise.all([buildClient(), buildServer()]);
await buildArchive();
// Standard output stays clean for `npm pack --json`.
console.error('Built.');
