// The columns of the table. A fault has:
//   handle   makes the proxy's function for one cell. `share` says where to cut, from 0 to 1
//   change   gives the bytes that the job's file has from then on
//   cause    what the page may say in place of the result; without it, there must be a result
//   passes   once the fault has gone, the job must go on without a click

const onlyFor = (applies, handle) => () => (exchange, others) =>
  applies(exchange) ? handle(exchange, others) : false;
const always = (handle) => () => handle;
const isFileRead = ({ isFile, req }) => isFile && ['GET', 'HEAD'].includes(req.method);
/** The page asks for its own folder to tell an outage from one failed request. */
const isBelowTop = ({ isCode, pathname, req }) =>
  !isCode && (pathname !== '/d/' || req.method === 'PUT');

/** Where an answer begins in its file, and how long that is. */
function extentOf({ headers, bytes }) {
  const [, start = 0, size = bytes.length] =
    /(\d+)-\d+\/(\d+)/.exec(headers['content-range']) ?? [];
  return [Number(start), Number(size)];
}

function cutOnce(share) {
  let isDone = false;
  return async (exchange) => {
    if (isDone || exchange.req.method === 'HEAD') return false;
    isDone = true;
    const answer = await exchange.forward();
    // A write has happened by now, and its answer is lost.
    if (exchange.req.method !== 'GET') return exchange.drop();
    return exchange.reply(answer, Math.floor(share * answer.bytes.length));
  };
}

const cutAlways = (share) => async (exchange) => {
  const { method } = exchange.req;
  if (!isBelowTop(exchange) || method === 'HEAD') return false;
  if (method !== 'GET') return exchange.isFile ? exchange.drop() : false;
  const answer = await exchange.forward();
  const [start, size] = extentOf(answer);
  const at = Math.floor(share * size) - start;
  return exchange.reply(answer, at >= 0 && at < answer.bytes.length ? at : undefined);
};

const CAP = 2 ** 17;

async function capped(exchange) {
  const [, first, last] = /^bytes=(\d+)-(\d*)$/.exec(exchange.req.headers.range) ?? [];
  if (!first) return false;
  const end = Math.min(last ? Number(last) : Infinity, Number(first) + CAP - 1);
  return exchange.reply(await exchange.forward({ range: `bytes=${first}-${end}` }));
}

async function withoutSize(exchange) {
  const answer = await exchange.forward();
  // Chromium's players refuse such an answer, and no page can change that.
  if (answer.status === 206 && !exchange.req.url.includes('?v='))
    answer.headers['content-range'] = answer.headers['content-range'].replace(/\d+$/, '*');
  return exchange.reply(answer);
}

const toMirror = (which) =>
  onlyFor(isFileRead, (exchange, others) => exchange.redirect(others[which] + exchange.req.url));

const EXPIRED = /login has expired/;

export const FAULTS = {
  'one cut': { handle: cutOnce },
  'a cut at the same byte each time': { handle: cutAlways, cause: /cut off before its end/ },
  'no network': {
    handle: always(({ drop }) => drop()),
    cause: /connection was lost/,
    passes: true,
  },
  'a redirect to a login': {
    handle: always(({ redirect }) => redirect('/login')),
    cause: EXPIRED,
    passes: true,
  },
  'a redirect to a login on another origin': {
    handle: always(({ redirect }, { closed }) => redirect(`${closed}/login`)),
    cause: EXPIRED,
    passes: true,
  },
  'a login for files only': {
    handle: onlyFor(
      ({ isFile }) => isFile,
      ({ redirect }) => redirect('/login'),
    ),
    cause: EXPIRED,
  },
  429: {
    handle: always(({ replyPage }) => replyPage(429, 'Slow down', { 'retry-after': 1 })),
    cause: /slow down/,
    passes: true,
  },
  500: {
    handle: always(({ replyPage }) => replyPage(500, 'Error')),
    cause: /error 500/,
    passes: true,
  },
  '500 below the open folder': {
    handle: onlyFor(isBelowTop, ({ replyPage }) => replyPage(500, 'Error')),
    cause: /error 500/,
  },
  'a check for robots': {
    handle: always(({ replyPage }) => replyPage(200, 'Are you human?')),
    cause: /sent a web page/,
    passes: true,
  },
  'a replaced file': { change: (_, newer) => newer, cause: /has been replaced/ },
  'a truncated file': {
    change: (old) => old.subarray(0, old.lastIndexOf('\n', old.length / 2) + 1 || old.length / 2),
    cause: /has been replaced|cut off|damaged/,
  },
  'Range ignored': {
    handle: onlyFor(isFileRead, async ({ forward, reply }) =>
      reply(await forward({ range: undefined, 'if-range': undefined })),
    ),
    cause: /ignores Range/,
  },
  'Range capped': { handle: onlyFor(isFileRead, capped) },
  'Range without the size': { handle: onlyFor(isFileRead, withoutSize) },
  'a mirror with CORS': { handle: toMirror('open') },
  'a mirror without CORS': { handle: toMirror('closed'), cause: /on another server/ },
};
