// Anyone may have written an uploaded file, so it must not run on the site's origin.
import { typeOf } from './send-file.ts';

/** They keep their types. A browser shows no PDF in a sandbox. */
const HARMLESS = /^(?:audio\/|video\/|image\/(?!svg)|application\/(?:pdf|json)\b)/;

export function inertHeaders(name: string): Record<string, string> & { 'Content-Type': string } {
  const type = typeOf(name);
  const always = { 'X-Content-Type-Options': 'nosniff' };
  if (HARMLESS.test(type) && !type.includes('xml')) return { ...always, 'Content-Type': type };
  // An SVG picture stays one, since no script runs in an `img` or in a sandbox.
  const isText = /^text\/|[/+]xml\b|script/.test(type) && !type.startsWith('image/');
  return {
    ...always,
    'Content-Type': isText ? 'text/plain; charset=utf-8' : type,
    'Content-Security-Policy': 'sandbox allow-downloads',
  };
}
