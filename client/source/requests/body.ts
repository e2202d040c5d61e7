import { concat } from '../../../core/concat-bytes.ts';
import { Failure, isAbort } from '../answers/failure.ts';

/** A connection that has died without a word gives no error. */
const STALL_MILLISECONDS = 30_000;

/** An answer's bytes as they come. A connection that breaks or stalls is a Failure. */
export async function* bodyOf({
  body,
}: Pick<Response, 'body'>): AsyncGenerator<Uint8Array, undefined> {
  const reader = body?.getReader();
  if (!reader) return;
  let [timer, hasStalled]: [ReturnType<typeof setTimeout>?, boolean?] = [];
  const end = (): unknown => reader.cancel().catch(() => {});
  try {
    for (;;) {
      timer = setTimeout(() => {
        hasStalled = true;
        end();
      }, STALL_MILLISECONDS);
      const { value } = await reader.read().catch((error: unknown) => {
        throw isAbort(error) ? error : new Failure('cutOff');
      });
      clearTimeout(timer);
      if (hasStalled) throw new Failure('cutOff');
      if (!value) return;
      yield value;
    }
  } finally {
    clearTimeout(timer);
    end();
  }
}

/** All of a body, or with more than `limit` bytes its start. */
export async function readBody(
  response: Pick<Response, 'body'>,
  limit = Infinity,
): Promise<Uint8Array> {
  const parts: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of bodyOf(response)) {
    parts.push(chunk);
    length += chunk.length;
    if (length > limit) break;
  }
  return concat(parts);
}
