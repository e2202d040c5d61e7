import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import semver from 'semver';
import { compareNames, orderOfNames } from '../../core/order.ts';
import { holds, textOf } from '../support/property.js';
import { expect, test } from '../support/test.js';

const sorted = (names, style) => orderOfNames(names, style).map((at) => names[at]);

for (const line of [
  'kiln-3.1.tar.gz kiln-3.1.tar.gz.asc kiln-3.1.zip kiln-3.1.1.tar.gz kiln-3.1.10.tar.gz',
  '5.2.0-alpha 5.2.0-beta1 5.2.0-rc2 5.2.0-rc10 5.2.0 5.2.1-rc1 5.10.0',
  'kiln_5.2.0~rc1-1_all.deb kiln_5.2.0-1~bpo12+1_all.deb kiln_5.2.0-1_all.deb kiln_5.2.0-1+deb12u1_all.deb',
  'k-5.2.0-beta1-linux.tgz k-5.2.0-rc1-linux.tgz k-5.2.0-linux.tgz k-5.2.0-windows.zip k-5.2.0.1-linux.tgz',
  'k_5.2.0-beta_linux_amd64.tgz k_5.2.0_linux_amd64.tgz',
  'go1.21beta1.linux-amd64.tar.gz go1.21rc2.linux-amd64.tar.gz go1.21.linux-amd64.tar.gz go1.21.1.linux-amd64.tar.gz',
  'p-1.0.dev3.tar.gz p-1.0a1.dev1.tar.gz p-1.0a1.tar.gz p-1.0b2.tar.gz p-1.0rc1.tar.gz p-1.0.tar.gz p-1.0.post1.tar.gz p-1.0.1.tar.gz',
  'openssl-1.1.1-pre9.tar.gz openssl-1.1.1.tar.gz openssl-1.1.1a.tar.gz openssl-1.1.1z.tar.gz openssl-1.1.1za.tar.gz',
  'openssh-9.9.tar.gz openssh-9.9p1.tar.gz openssh-9.9p2.tar.gz openssh-10.0p1.tar.gz',
  'h-7.0.0.Alpha1.jar h-7.0.0.Beta2.jar h-7.0.0.CR1.jar h-7.0.0.Final.jar h-7.0.1.Final.jar',
  't-11.0.0-M9.zip t-11.0.0-M26.zip t-11.0.0-RC1.zip t-11.0.0-SNAPSHOT.zip t-11.0.0.zip',
  'F-41_Beta-1.2.iso F-41-1.4.iso jdk-24-ea+3.tgz jdk-24.tgz jdk-24.0.1.tgz',
  '4.3-dev6 4.3-beta1 4.3-rc1 4.3-stable',
  'boost_1_85_0_b1.7z boost_1_85_0_rc1.7z boost_1_85_0.7z boost_1_85_1.7z',
  'x-1.0-1.el9.x86_64.rpm x-1.0-1.el9_2.x86_64.rpm x-1.0-2.el9.x86_64.rpm',
  '1.0.0-alpha 1.0.0-alpha.1 1.0.0-alpha.beta 1.0.0-beta 1.0.0-beta.2 1.0.0-beta.11 1.0.0-rc.1 1.0.0',
  'libpython3.11_3.11.2-6_amd64.deb libpython3.11-dev_3.11.2-6_amd64.deb',
  'app app.zip app.zip~ app_old.zip app-final.zip app.bundle.zip app2.zip',
  'x.log x.log.1 x.log.2.gz x.log.10.gz x.txt y1.jpg y1-preview.jpg',
  '00 09 0a 10 1a 9c a0 a9 aa ff info pack',
  '0a1f9b2.json 10af9b2.json 3ea19b2.json 9c00000.json a10f9b2.json a9ff9b2.json README.md',
  'pack-0b00.idx pack-1000.idx pack-9a00.idx',
  '1a2b3c4d-0000-4000-8000-00000000000a 1a2b3c4d-9fff-4000-8000-000000000000 1a2b3c4d-a000-4000-8000-000000000000',
  '1.jpg 1a.jpg 1b.jpg 2.jpg 3.jpg 10.jpg',
  '_x 2 Äpfel azur Łódź lz Zebra Ελλάδα ёж жук',
]) {
  test(`in order: ${line.slice(0, 60)}`, () => {
    const names = line.split(' ');
    expect(sorted(names.toReversed())).toEqual(names);
    expect(sorted(names.toSorted())).toEqual(names);
  });
}

test('without naturalSort, names go by their characters', () => {
  const names = ['a-3.1.1.tgz', 'a-3.1.tgz', 'B10', 'b2'];
  expect(sorted(names.toReversed(), { naturalSort: false })).toEqual(names);
  expect(sorted(names, { naturalSort: false, caseSensitive: true })[0]).toBe('B10');
});

const anyName = textOf([...'aAbz019._-+~ éЖ\u0301\ufffd\udce9📷', 'rc', '.gz', '.dev1', '.deb']);
const anyStyle = fc.record({
  caseSensitive: fc.boolean(),
  naturalSort: fc.boolean(),
  hexLength: fc.nat(3),
});

test('it is one total order: every pair agrees with the whole', () => {
  holds(fc.uniqueArray(anyName, { minLength: 12, maxLength: 20 }), anyStyle, (names, style) => {
    const all = sorted(names, style);
    return all.every((a, i) => all.every((b, j) => compareNames(a, b, style) === Math.sign(i - j)));
  });
});

test('a name precedes its continuations', () => {
  const part = textOf([...'gh019_- +é']).filter(Boolean);
  holds(part, part, fc.constantFrom('', '.zip', '.tar.gz'), (name, more, extension) => {
    expect(compareNames(name + extension, `${name}${more}x${extension}`)).toBe(-1);
  });
});

test('equally long hex names go by character', () => {
  const digit = fc.constantFrom(...'0019abef');
  const folder = fc
    .constantFrom(2, 3, 7, 40, 64, 128)
    .chain((length) =>
      fc.uniqueArray(fc.string({ unit: digit, minLength: length, maxLength: length })),
    );
  holds(folder, (names) => expect(sorted(names)).toEqual(names.toSorted()));
});

const number = fc.constantFrom(0, 1, 2, 9, 10, 11);
const dotted = (minLength, maxLength) =>
  fc.array(number, { minLength, maxLength }).map((parts) => parts.join('.'));
const joined = (...parts) => fc.tuple(...parts).map((texts) => texts.join(''));
const oneOf = (words) => fc.constantFrom('', ...words.split(' '));

test('versions go as semver has them', () => {
  const marks = '-alpha -alpha.1 -alpha.10 -beta -beta.2 -beta.11 -next.3 -rc.1 -rc.1.2 -rc.10';
  const versions = fc.uniqueArray(joined(dotted(3, 3), oneOf(marks)), { minLength: 30 });
  holds(versions, oneOf('.tgz -linux-x64.tar.gz _all.deb'), (all, end) => {
    const named = (version) => `kiln-${version}${end}`;
    expect(sorted(all.map(named))).toEqual(semver.sort([...all]).map(named));
  });
});

test('versions go as dpkg has them', { tag: '@system' }, () => {
  const version = joined(
    dotted(1, 3).map((text) => text.replace(/^\d+/, '1')),
    oneOf('~rc1 ~rc10 ~beta2 ~~git a b p1 +dfsg +dfsg1 +dfsg~rc1 +git20260101 .dfsg'),
    fc.constantFrom('-1', '-2', '-10', '-1.1', '-1ubuntu1'),
    oneOf('+deb12u1 +deb12u10 ~bpo12+1 +b1'),
  );
  const names = fc.sample(version, { seed: 1, numRuns: 600 }).map((each) => `k_${each}_all.deb`);
  const all = sorted(names).map((name) => name.split('_')[1]);
  const script = 'while read a b; do dpkg --compare-versions $a le $b || echo $a $b; done';
  const input = all.slice(1).map((each, at) => `${all[at]} ${each}\n`);
  const { stdout, stderr } = spawnSync('sh', ['-c', script], { input: input.join('') });
  expect(`${stdout}${stderr}`).toBe('');
});
