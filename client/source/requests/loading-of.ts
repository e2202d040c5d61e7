/** Settles when `element` fires `event`, or fails. */
export const loadingOf = (
  element: EventTarget,
  event = 'load',
  signal?: AbortSignal,
): Promise<unknown> =>
  new Promise((resolve, reject) => {
    element.addEventListener(event, resolve, { once: true, signal });
    element.addEventListener('error', reject, { once: true, signal });
    signal?.addEventListener('abort', reject);
  });
