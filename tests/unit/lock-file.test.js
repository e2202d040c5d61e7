import semver from 'semver';
import { manifest } from '../../scripts/project.mjs';
import { readProjectFile } from '../support/documented.js';
import { expect, test } from '../support/test.js';

const LOCK = readProjectFile('package-lock.json');

test('the lock file names no registry', () => {
  expect(LOCK).not.toContain('"resolved"');
});

test('every locked package runs on the oldest Node that package.json allows', () => {
  const oldest = semver.minVersion(manifest.engines.node);
  const ranges = Object.entries(JSON.parse(LOCK).packages)
    .filter(([, { engines }]) => engines?.node)
    .map(([path, { engines }]) => [path, engines.node]);
  expect(ranges.length).toBeGreaterThan(100);
  expect(ranges.filter(([, range]) => !semver.satisfies(oldest, range))).toEqual([]);
});
