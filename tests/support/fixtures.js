import { readFileSync } from 'node:fs';

/** A file of tests/fixtures/, whose README says where each comes from. */
export const fixture = (name) => readFileSync(new URL(`../fixtures/${name}`, import.meta.url));
