import { spawnSync } from 'node:child_process';

const MODULES = ['addition', 'sub', 'auth_request', 'gzip_static'];

/** A usable nginx, or why there is none. Debian keeps it off an ordinary user's PATH. */
export function findNginx(withUploads: boolean): { command: string } | { problem: string } {
  const { DIRLIGHT_NGINX, PATH = '' } = process.env;
  const isSystemPath = PATH.split(':').includes('/usr/bin');
  const candidates = DIRLIGHT_NGINX
    ? [DIRLIGHT_NGINX]
    : ['nginx', ...(isSystemPath ? ['/usr/sbin/nginx'] : [])];
  for (const command of candidates) {
    const { error, stdout, stderr } = spawnSync(command, ['-V'], { encoding: 'utf8' });
    if (error) continue;
    const missing = [...MODULES, ...(withUploads ? ['dav'] : [])].filter(
      (name) => !`${stdout}${stderr}`.includes(`--with-http_${name}_module`),
    );
    if (!missing.length) return { command };
    return {
      problem: `${command} was built without ${missing.map((name) => `the ${name} module (--with-http_${name}_module)`).join(', ')}`,
    };
  }
  return { problem: 'nginx is not installed' };
}
