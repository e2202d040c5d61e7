import { buildClient } from './scripts/build-client.mjs';

const size = await buildClient();
console.error(`Built. First-load JS + CSS: ${size} bytes gzipped.`);
