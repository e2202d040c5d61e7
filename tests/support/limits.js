import { LISTING, OVERLAID_WITH_ASSETS, OVERLAY } from './nginx.js';

const ZONES = `map $request_uri $lister { "~^[^?]*/(?:\\?|$)" $binary_remote_addr; }
  limit_req_zone $binary_remote_addr zone=all:1m rate=5r/s;
  limit_req_zone $lister zone=listings:1m rate=30r/m;
  limit_conn_zone $binary_remote_addr zone=each:1m;`;

/** Limits that public mirrors set, as lines of the `server` block. */
export const LIMITS = {
  requests: 'limit_req zone=all burst=5 nodelay;',
  listings: 'limit_req zone=listings burst=10 nodelay; limit_req_status 429;',
  connections: 'limit_conn each 3; limit_rate 500k;',
};

export const SETUPS = ['listing.conf', 'the overlay'];

/** Options for `startSite`. */
export function limited(setup, rules = '') {
  if (setup === 'listing.conf')
    return { http: ZONES, server: `${rules} location / { ${LISTING} }` };
  const http = `${ZONES} ${OVERLAID_WITH_ASSETS.http}`;
  return { ...OVERLAID_WITH_ASSETS, http, server: `${rules} location / { ${OVERLAY} }` };
}

export const refusalsOf = (site) => site.requests().filter((line) => /^(?:429|503) /.test(line));
