import type { IncomingMessage, ServerResponse } from 'node:http';

/** Answers directory queries for `dir`, and hands plain requests for files to `next`. */
declare function dirlight(dir: string, options?: dirlight.Options): dirlight.Middleware;

declare namespace dirlight {
  /** Without `next`, a request for a file is a 404. */
  type Middleware = (
    req: IncomingMessage,
    res: ServerResponse,
    next?: (error?: unknown) => void,
  ) => void;

  /** Accepts uploads to `dir`, lets writers rename, move and delete there, and serves share links. */
  function manage(dir: string, options: ManageOptions): Middleware;

  type Action = 'upload' | 'replace' | 'mkdir' | 'rename' | 'move' | 'delete' | 'restore' | 'share';

  interface ManageRequest {
    action: Action;
    /** It is decoded, starts at `dir`, and ends in a slash for a folder. */
    path: string;
    /** The new path, for `rename` and `move`. */
    to?: string;
  }

  interface ManageEvent {
    /** In ISO 8601. */
    time: string;
    user: string;
    action: Action | 'revoke' | 'expire';
    path: string;
    to?: string;
    /** The id of the link or of the item in the trash. It is never a link's token. */
    id?: string;
    /** Why it was not done. */
    refused?: string;
  }

  interface ManageOptions {
    /** A folder outside the web root, for the trash, unfinished uploads, links and the log. */
    state: string;
    /**
     * Decides each action. The page also asks about a folder, to learn what it may offer there.
     * False is a 403. For a 401 or a redirect, throw an error with that `status`, and `headers`.
     */
    authorize(req: IncomingMessage, request: ManageRequest): boolean | Promise<boolean>;
    /** The name that the page shows and the log has. @default `req.user`, or its `username`, `email`, `name` or `id` */
    user?(req: IncomingMessage): string | undefined;
    /** Called for each line of `actions.log` in `state`. @default none */
    logger?(event: ManageEvent): void;
    /** File names that would stand in for a folder's listing, and are refused. @default ['index.html', 'index.htm'] */
    index?: readonly string[];
    /** The URL path at which `dir` is listed. @default the folder whose config has `manageUrl` */
    prefix?: string;
    /** The largest upload. @default 1099511627776 */
    maxFileBytes?: number;
    /** An upload that would leave less free is refused. @default 1% of the disk, and at most 1 GiB */
    minFreeBytes?: number;
    /** How many unfinished uploads one user or drop box may have. @default 100 */
    maxOpenUploads?: number;
    /** So long after its start, an unfinished upload is removed. @default 24 */
    uploadHours?: number;
    /** So long an item stays in the trash. @default 30 */
    trashDays?: number;
  }

  interface LogEvent {
    method: string;
    url: string;
    status: number;
    milliseconds: number;
    /** The cause of a 500. It may hold a disk path, and is never sent to the client. */
    error?: unknown;
  }

  interface Options {
    /** False sends errors with status 200. @default true */
    onErrorStatus4xx?: boolean;
    /** Passes missing paths to `next()` and errors to `next(error)`. @default false */
    fallthrough?: boolean;
    /** Lists and serves names that start with a dot. @default false */
    dotfiles?: boolean;
    /** Follows links that leave `dir`, as nginx does. @default false */
    followLinks?: boolean;
    /** Globs for what is neither listed nor served. One without a slash matches at any depth. @default [] */
    exclude?: readonly string[];
    /**
     * Decides each request, and each entry of `?recursive` and `?du`. `path` is decoded, starts
     * at `dir`, and ends in a slash for a folder. False is a 403. For a 401 or a redirect, throw
     * an error with that `status`, and `headers`. @default allows everything
     */
    authorize?(req: IncomingMessage, path: string): boolean | Promise<boolean>;
    /** Gives browsers the Dirlight page. @default true */
    ui?: boolean;
    /** The page's config, in place of `_autoindex/_autoindex-config.js` in `dir`. It is sent as JSON. A function can give each visitor another. @default none */
    config?:
      | Record<string, unknown>
      | ((req: IncomingMessage) => Record<string, unknown> | Promise<Record<string, unknown>>);
    /** File names that stand in for a folder's page, and are left to `next`. @default ['index.html'] */
    index?: readonly string[];
    /** Lets an index file answer every query about its folder, as in nginx. @default false */
    indexHides?: boolean;
    /** What a client that is no browser gets for a folder without a query. @default 'info' */
    defaultFormat?: 'info' | 'plain';
    /** Allows `?recursive`. @default false */
    recursive?: boolean;
    /** Allows `?du`. @default false */
    du?: boolean;
    /** Allows `?checksum=sha256`. @default false */
    checksum?: boolean;
    /** The origins whose pages may read the answers; true is any. @default false */
    cors?: boolean | readonly string[];
    /** The URL at which visitors reach `dir`. With it, a feed's links are absolute. @default none */
    publicUrl?: string;
    /** Called once for each request that the middleware answers. @default none */
    logger?: (event: LogEvent) => void;
    /** The most memory for folder indexes. @default 134217728 */
    cacheBytes?: number;
    /** The largest `limit`. @default 10000 */
    maxLimit?: number;
    /** How many levels `?recursive` and `?du` descend. @default 32 */
    maxDepth?: number;
    /** How many entries `?recursive` and `?du` visit. @default 1000000 */
    maxEntries?: number;
    /** How many heavy requests run at once. @default 4 */
    maxJobs?: number;
    /** How many more may wait; the next gets a 429. @default 32 */
    maxQueue?: number;
  }
}

export = dirlight;
