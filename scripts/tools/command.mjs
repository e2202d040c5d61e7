// `node scripts/tools/command.mjs USER SCRIPT [ARGUMENTS]`: installs and builds what a script needs, then
// runs it with the tools that tools.mjs declares for USER.
import assert from 'node:assert/strict';
import { pathToFileURL } from 'node:url';
import { allowTools } from '../test/allowed-tools.mjs';
import { installPackages, run } from './prerequisites.mjs';
import { installSystemPackages } from './system-packages.mjs';

const [user, script] = process.argv.splice(2, 2);
assert(user && script, 'Usage: command.mjs USER SCRIPT [ARGUMENTS]');
installSystemPackages([user]);
installPackages();
run(process.execPath, 'build.mjs');
allowTools([user]);
await import(pathToFileURL(script).href);
