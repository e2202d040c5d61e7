import { readFileSync } from 'node:fs';

/** Options for a site that `sentOf` can ask. */
export const COUNTING = {
  http: "log_format sent '$body_bytes_sent $uri'; access_log sent.log sent;",
};

/** The bytes that a site has sent of one file, in the requests that have ended. */
export const sentOf = (site, name) =>
  readFileSync(`${site.home}/sent.log`, 'utf8')
    .split('\n')
    .filter((line) => line.endsWith(name))
    .reduce((sum, line) => sum + Number.parseInt(line, 10), 0);
