import { expect, test } from '@playwright/test';
import { verifyCommand } from '../../client/features/details/signature-command.ts';

const PGP = '-----BEGIN PGP SIGNATURE-----\n';

for (const [signature, start, signed, command] of [
  ['a.iso.sig', Buffer.of(0x89, 2), 'a.iso', 'gpg --verify a.iso.sig a.iso'],
  ['d/-a.asc', PGP, 'd/-a', 'gpg --verify ./-a.asc ./-a'],
  ['CHECKSUM', `-----BEGIN PGP SIGNED MESSAGE-----\n${PGP}`, 'CHECKSUM', 'gpg --verify CHECKSUM'],
  ['a.tar.sign', PGP, 'a.tar.xz', 'xz -dc a.tar.xz | gpg --verify a.tar.sign -'],
  [
    'a.minisig',
    'untrusted comment: x\nAA\ntrusted comment: y',
    'a',
    'minisign -V -p KEY.pub -x a.minisig -m a',
  ],
  [
    'SHA256.sig',
    'untrusted comment: x\nAA\nSHA256 (a) = 00',
    'SHA256',
    'signify -C -p KEY.pub -x SHA256.sig',
  ],
  ['a.asc', '-----BEGIN PGP PUBLIC KEY BLOCK-----', 'a', undefined],
]) {
  test(`${signature} is checked by ${command ?? 'no command'}`, () => {
    expect(verifyCommand(signature, Buffer.from(start), signed)).toBe(command);
  });
}
