export interface Finding {
  /** Advice alone does not fail the check. */
  level: 'fault' | 'advice';
  cause: string;
  fix: string;
}

export const fault = (cause: string, fix: string): Finding => ({ level: 'fault', cause, fix });
export const advice = (cause: string, fix: string): Finding => ({ level: 'advice', cause, fix });

export const USE_SNIPPETS =
  'Use a prefix location with "include .../nginx/listing.conf;", and "include .../nginx/server.conf;" in the server block.';

export const FIND_PAGE_FILES =
  'Run "dirlight install WEBROOT", and put "root WEBROOT;" in the server block itself, not only in a location.';
