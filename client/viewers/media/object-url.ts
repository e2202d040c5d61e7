import { isInterruption } from '../../source/answers/failure.ts';
import type { ByteSource } from '../../source/bytes/byte-source.ts';
import { readWhole } from '../../source/bytes/pieces.ts';
import { askHead } from '../../source/requests/request.ts';
import { urlOf } from '../../source/urls.ts';

/** A picture, video or PDF in an archive is unpacked whole before it shows. */
export const MAX_MEDIA_BYTES = 128 * 2 ** 20;

let policy: Promise<string> | undefined;

/** Whether the page's Content-Security-Policy lets this directive load from a scheme. */
export async function policyAllows(directive: string, scheme: 'blob:' | 'data:'): Promise<boolean> {
  policy ??= askHead(urlOf(location.pathname), {
    kind: 'listing',
    headers: { Accept: 'text/html' },
  }).then(
    ({ headers }) => headers.get('content-security-policy') ?? '',
    (error: unknown) => {
      policy = undefined;
      if (isInterruption(error)) throw error;
      return 'default-src';
    },
  );
  return (await policy).split(',').every((one) => {
    const rules = one.split(';').map((rule) => rule.trim().split(/\s+/));
    const named = (name: string): string[] | undefined => rules.find(([first]) => first === name);
    return (named(directive) ?? named('default-src') ?? [scheme]).includes(scheme);
  });
}

/** A URL for an element that fetches by itself, until `signal` fires. False where the policy forbids it. */
export async function urlFor(
  source: ByteSource,
  directive: string,
  type: string,
  signal: AbortSignal,
): Promise<string | false> {
  if (source.elementUrl) return source.elementUrl();
  if (!(await policyAllows(directive, 'blob:'))) return false;
  const bytes = await readWhole(source, MAX_MEDIA_BYTES, signal);
  signal.throwIfAborted();
  const url = URL.createObjectURL(new Blob([bytes], { type }));
  signal.addEventListener('abort', () => URL.revokeObjectURL(url));
  return url;
}
