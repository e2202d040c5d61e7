import { printable } from '../print.ts';

export interface Finding {
  /** Advice alone does not fail the check. */
  level: 'fault' | 'advice';
  cause: string;
  fix: string;
  /** nginx would refuse the config. */
  stopsNginx?: boolean;
}

export const fault = (cause: string, fix: string): Finding => ({ level: 'fault', cause, fix });
export const advice = (cause: string, fix: string): Finding => ({ level: 'advice', cause, fix });

export const USE_SNIPPETS =
  'Use a prefix location with "include .../nginx/listing.conf;", and "include .../nginx/server.conf;" in the server block.';

export const FIND_PAGE_FILES =
  'Run "dirlight setup". Or run "dirlight install WEBROOT", and put "root WEBROOT;" or "set $autoindex_home WEBROOT;" in the server block itself.';

export const UPGRADE =
  'Run "dirlight setup". Or run "dirlight install WEBROOT --snippets DIR" for the folder that nginx includes, then "nginx -s reload".';

export const UPGRADE_COMMAND = 'Install the same version of the dirlight command.';

export const INCLUDE_ASSETS = 'Include assets.conf in the server block.';

/** What `install` leaves in `_autoindex/` that is not for visitors. */
export const PRIVATE_FILES = ['.dirlight-install.json', 'nginx/overlay.conf'];

export const describe = ({ level, cause, fix }: Finding): string =>
  `${level === 'fault' ? 'Fault: ' : 'Advice:'} ${printable(cause)}\n   Fix: ${printable(fix)}\n`;

/** Several scopes may share one cause. */
export const distinct = (findings: Iterable<Finding>): Finding[] => [
  ...new Map([...findings].map((finding) => [finding.cause, finding])).values(),
];
