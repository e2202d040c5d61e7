// Holds a variant against stock nginx. A difference is a leak where it gives more than stock.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { observe } from './observe.js';
import { requestsFor } from './requests.js';

const ADDED_TAGS = /^<!doctype html><meta charset="utf-8"><script src=[^>]*><\/script>/;

/** The fixture's unique names and contents that an answer gives away. */
const secretsIn = ({ text }) => [...new Set(text.match(/(?:name|content)-\d+-/g))].sort();

const isStockListing = ({ text, headers }, { method }) =>
  method === 'HEAD' ? !headers['content-length'] : /href="\.\.\/"|^\[\r\n|^<\?xml/.test(text);

/** The names in nginx's HTML, JSON or XML, or in a page. */
function namesIn({ text }) {
  const named = [...text.matchAll(/"name":"([^"]*)"|<(?:file|directory) [^>]*>([^<]*)/g)];
  const linked = [...text.matchAll(/^<a href="([^"/]*)/gm)];
  return [
    ...named.map((match) => match[1] ?? match[2]),
    ...linked.map(([, href]) => decodeURIComponent(href)),
  ].sort();
}

/** What is compared of an answer: all but the differences that docs/nginx.md promises. */
function essence(answer, request, { isListing, isRefused, variant, layout }) {
  const { date, 'keep-alive': _, ...headers } = answer.distinct;
  const drop = (...names) => names.map((name) => delete headers[name]);
  headers.location &&= headers.location.map((url) => url.replace(/^http:\/\/[^/]+/, ''));
  headers.expires &&= ['a time'];
  let body = answer.text;
  if (isListing && variant === 'overlay') body = body.replace(ADDED_TAGS, '');
  if (variant === 'listing') {
    if (layout.server.includes('UPLOAD') && !isListing) drop('content-type');
    if (isListing) drop('cache-control', 'expires');
    if (isListing && (request.headers.accept || request.query)) {
      drop('content-type');
      body = namesIn(answer).join();
    }
  }
  let { status, log, errors, calls } = answer;
  if (variant === 'listing') log = log.map((line) => line.replace(/\/\w{32}:alias\/$/, ''));
  if (variant === 'listing' && isRefused) {
    drop('connection', 'content-length', 'transfer-encoding');
    errors = [];
    log = log.map((line) => line.split(' ', 4).join(' '));
  }
  return { status, headers, body, log, errors, calls: calls.toSorted() };
}

/** Whether an optional snippet has told of the very entry that stock has sent. */
const TELLS_OF = {
  thumbnail: (ours, stock) => stock.status === 200 && ours.bytes.equals(stock.bytes),
  info: (ours, stock) => stock.status === 200 && ours.text.includes(`"size":${stock.bytes.length}`),
  exists: (_, stock) => stock.status < 400,
  names: (ours, stock) =>
    secretsIn(ours).every((secret) => !secret.startsWith('name') || stock.text.includes(secret)),
};

const BELOW_FOLDER = /\/\/\w{32}:\w+\/(?:$|\?)/;

/** A call to the auth service, or to a mirror. */
const isCheck = (call) => call.includes(' /check');

/** What an answer gives that stock keeps from this client. */
function excess(request, ours, stock, context) {
  const secrets = secretsIn(ours).filter((secret) => !context.isGiven(request, secret));
  // The writers' password is refused with the operator's own error pages.
  if (request.role === 'upload' || stock.status < 400) return secrets;
  // These are differences, but no leaks: a call that the client can make itself, as for a URL below
  // a listed folder or for an index file, and one that shows a refusal by another of the error pages.
  const isErrorPage = (call) =>
    /error_page [\d ]*403[\d ]*= @app/.test(context.layout.server) && !call.includes('_autoindex');
  const isRefusable = (call) =>
    !context.isGiven(request, call) && !isErrorPage(call) && !call.includes('index.html');
  const calls = ours.calls.filter(
    (call) => !stock.calls.includes(call) && !isCheck(call) && !BELOW_FOLDER.test(call),
  );
  return [...secrets, ...(request.role === 'forged' ? calls : calls.filter(isRefusable))];
}

/** nginx refuses an index file that is a forbidden link without a line in its log. */
const isForbiddenLink = ({ path }, { layout }) =>
  layout.server.includes('disable_symlinks on') && /\/(?:linked|dangling|stray)\/$/.test(path);

function judge(request, ours, stock, context) {
  const { role } = request;
  const isAsStock = ours.status === stock.status && ours.text === stock.text;
  const leaks = excess(request, ours, stock, context);
  if (leaks.length) return { isLeak: true, what: `gives ${leaks.join(' ')}` };

  if (role === 'forged') return undefined;
  if (role === 'upload' && context.variant === 'listing') {
    const isWritten = ours.status === 201 && !request.isWriter;
    return isWritten ? { isLeak: true, what: 'writes without the password' } : undefined;
  }
  if (TELLS_OF[role] && context.variant === 'listing' && !isAsStock) {
    if (ours.status === 200 && !ours.text.startsWith('app ') && !TELLS_OF[role](ours, stock))
      return { isLeak: true, what: `answers ${ours.text.slice(0, 80)} for ${stock.status}` };
    const isSent =
      stock.status === 200 &&
      !stock.text.startsWith('app ') &&
      stock.log[0].endsWith(decodeURIComponent(request.path));
    return isSent && ours.status !== 200 ? { what: `answers ${ours.status}` } : undefined;
  }
  if (role && context.variant === 'listing') return undefined;

  const isListing = isStockListing(stock, request);
  const isRefused =
    stock.status >= 400 || stock.errors.length > 0 || isForbiddenLink(request, context);
  if (stock.errors.length && !ours.errors.length && request.method !== 'POST')
    return { what: `logs no ${stock.errors}` };
  const traits = { ...context, isListing, isRefused };
  const [a, b] = [ours, stock].map((each) => essence(each, request, traits));
  const parts = Object.keys(a).filter((part) => !isDeepStrictEqual(a[part], b[part]));
  const brief = (value) => JSON.stringify(value).slice(0, 400);
  if (!parts.length) return undefined;
  return { what: `${parts}: ${brief(a[parts[0]])}, but stock ${brief(b[parts[0]])}` };
}

/** An upload must land in the folder that stock lists at its URL. */
function strayUploads({ uploads }, stock, requests, base) {
  const listed = stock.answers
    .filter((_, at) => requests[at].path === '/files/')
    .flatMap(secretsIn);
  const isBesideListed = (inbox) =>
    readdirSync(join(base, inbox, '..')).some((name) => listed.includes(name));
  return listed.length ? uploads.filter((inbox) => !isBesideListed(inbox)) : [];
}

/**
 * Whether stock gives a secret or a call to this login, at any URL. Names need the same method too.
 * Where a missing file goes to an application, the client can have any URL go there.
 */
function givenBy(stock, requests) {
  const keyOf = ({ method, headers, isWriter }, secret) => {
    const isPosted = secret.startsWith('name') && method === 'POST';
    return `${secret} ${isPosted} ${isWriter || Boolean(headers.authorization)}`;
  };
  const given = new Set(
    requests.flatMap((request, at) => {
      const { calls } = stock.answers[at];
      const isOpen = request.path === '/files/missing' && !calls.every(isCheck);
      const gifts = [
        ...secretsIn(stock.answers[at]),
        ...calls,
        ...(isOpen ? [request.method] : []),
      ];
      return gifts.map((gift) => keyOf(request, gift));
    }),
  );
  return (request, secret) =>
    [secret, secret.split(' ')[0]].some((gift) => given.has(keyOf(request, gift)));
}

function differencesOf(ours, stock, requests, context) {
  if (ours.failure) return [{ what: ours.failure }];
  // An index file that is a forbidden link is refused as a request for that file is.
  const isRefusedAsFile = ({ path, method, headers }, { status }) =>
    context.variant === 'listing' &&
    isForbiddenLink({ path }, context) &&
    requests.some(
      (other, at) =>
        other.path.endsWith(`${path}index.html`) &&
        other.method === method &&
        other.headers.authorization === headers.authorization &&
        stock.answers[at].status === status,
    );
  const ofRequests = requests.flatMap((request, at) => {
    const found = judge(request, ours.answers[at], stock.answers[at], context);
    if (found && !found.isLeak && isRefusedAsFile(request, ours.answers[at])) return [];
    const { method, url, headers } = request;
    const who = `${headers.accept?.slice(0, 9) ?? ''} ${headers.authorization ? 'login' : ''}`;
    return found ? [{ ...found, what: `${method} ${url} ${who}: ${found.what}` }] : [];
  });
  return [
    ...ofRequests,
    ...ours.missing.map((link) => ({ what: `the page lacks ${link}` })),
    ...strayUploads(ours, stock, requests, context.base).map((inbox) => ({
      what: `writes to ${inbox}`,
    })),
    ...(ours.warnings && !stock.warnings ? [{ what: ours.warnings }] : []),
  ];
}

const isPage = (answer) => /<\/noembed>|overlay\.js/.test(answer?.text);

const isBrowsing = ({ method, headers, role }, { status, text }) =>
  !role &&
  method === 'GET' &&
  headers.accept?.startsWith('text/html') &&
  status === 200 &&
  text.includes('<hr><pre><a href="../">');

export class RejectedLayout extends Error {}

/**
 * For each variant, `{ config, differences, leaks, answers }`. The config is a file for doctor.
 * Throws a RejectedLayout, with nginx's own message, where stock nginx does not start.
 */
export async function compare(layout, fixture, variants = ['listing', 'overlay']) {
  const requests = requestsFor(layout, fixture.base);
  if (!fixture.stock.has(layout))
    fixture.stock.set(layout, await observe('stock', layout, fixture, requests));
  const stock = fixture.stock.get(layout);
  if (stock.failure?.includes('bind()')) throw new Error(stock.failure);
  if (stock.failure) throw new RejectedLayout(`Stock nginx does not start. ${stock.failure}`);
  const context = { layout, base: fixture.base, isGiven: givenBy(stock, requests) };
  const results = {};
  for (const variant of variants) {
    const ours = await observe(variant, layout, fixture, requests);
    const chosen = ours.report?.output.includes('gets listing.conf') ? 'listing' : 'overlay';
    const judged = { ...context, variant: variant === 'setup' ? chosen : variant };
    const found = differencesOf(ours, stock, requests, judged);
    results[variant] = {
      config: ours.config,
      report: ours.report,
      /** The listings that stock gives a browser, and for which this gives no page. */
      withoutPage: requests
        .filter(
          (request, at) => isBrowsing(request, stock.answers[at]) && !isPage(ours.answers?.[at]),
        )
        .map(({ url }) => url),
      differences: found.map(({ what }) => what),
      leaks: found.filter(({ isLeak }) => isLeak).map(({ what }) => what),
      pages: ours.answers?.filter(isPage).length,
    };
  }
  return results;
}
