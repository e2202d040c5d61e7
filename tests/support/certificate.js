import { execFileSync } from 'node:child_process';
import { scratch } from './trees.js';

/** Gives the path of a certificate for 127.0.0.1, without .pem and .key. */
export function certificate() {
  const stem = `${scratch()}/files`;
  const kind = '-x509 -newkey rsa:2048 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1';
  const files = ['-keyout', `${stem}.key`, '-out', `${stem}.pem`];
  execFileSync('openssl', ['req', ...kind.split(' '), ...files], { stdio: 'ignore' });
  return stem;
}
