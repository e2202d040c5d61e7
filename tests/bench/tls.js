// A certificate for loopback, which only the benchmark's browser trusts.
import { execFileSync } from 'node:child_process';
import { createHash, generateKeyPairSync } from 'node:crypto';
import { join } from 'node:path';
import { tree } from '../support/trees.js';

const { publicKey, privateKey } = generateKeyPairSync('ec', {
  namedCurve: 'P-256',
  publicKeyEncoding: { type: 'spki', format: 'der' },
  privateKeyEncoding: { type: 'pkcs8', format: 'pem' },
});

/** Chromium takes a certificate of this key as valid. It would cache nothing behind an error that it only ignores. */
export const trustArgument = () =>
  `--ignore-certificate-errors-spki-list=${createHash('sha256').update(publicKey).digest('base64')}`;

/** For a server block. */
export function tlsDirectives(port) {
  const cwd = tree({ key: privateKey });
  const subject = ['-subj', '/CN=bench', '-addext', 'subjectAltName=IP:127.0.0.1'];
  execFileSync('openssl', ['req', '-x509', '-key', 'key', '-out', 'certificate', ...subject], {
    cwd,
  });
  return `listen 127.0.0.1:${port} ssl http2; ssl_protocols TLSv1.3;
    ssl_certificate ${join(cwd, 'certificate')}; ssl_certificate_key ${join(cwd, 'key')};`;
}
