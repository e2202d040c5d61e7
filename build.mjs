import { buildArchive } from './scripts/build/build-archive.mjs';
import { buildClient } from './scripts/build/build-client.mjs';
import { buildServer } from './scripts/build/build-server.mjs';
import { stampSnippets } from './scripts/build/stamp-snippets.mjs';

stampSnippets();
await Promise.all([buildClient(), buildServer()]);
await buildArchive();
// Standard output stays clean for `npm pack --json`.
console.error('Built.');
