import semver from 'semver';
import { manifest } from '../../scripts/project.mjs';
import { readProjectFile } from '../support/documented.js';
import { expect, test } from '../support/test.js';

const LOCK = readProjectFile('package-lock.json');

test('the lock file names no registry', () => {
  expect(LOCK).not.toContain('"resolved"');
});

const packages = Object.entries(JSON.parse(LOCK).packages);

const tooNewFor = (version, some) =>
  some.filter(([, { engines }]) => !semver.satisfies(version, engines?.node ?? '*'));

test('what users install runs on the oldest Node that package.json allows', () => {
  const installed = packages.filter(([, { dev }]) => !dev);
  expect(installed.length).toBeGreaterThan(10);
  expect(tooNewFor(semver.minVersion(manifest.engines.node), installed)).toEqual([]);
});

test('what a clone installs runs on the Node that the README names', () => {
  const [, version] = /With Node ([\d.]+) or later, in a clone/.exec(readProjectFile('README.md'));
  expect(tooNewFor(semver.coerce(version), packages)).toEqual([]);
});
