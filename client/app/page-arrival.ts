const findHolder = (): HTMLElement | null => document.getElementById('dirlight-entries');

/**
 * Resolves when the page is whole, or has stopped growing: for 2 seconds, or for 8 before its
 * listing has begun. Chromium fires no event, and runs no deferred script, for a page that is cut off.
 */
export async function whenPageHasArrived(): Promise<void> {
  let seen = 0;
  for (let idle = 0; document.readyState === 'loading' && idle < (seen > 2 ? 2 : 8); idle++) {
    const length = [...(findHolder()?.childNodes ?? [])].reduce(
      (sum, part) => sum + (part as Text).length,
      0,
    );
    if (length > seen) idle = 0;
    seen = length;
    await new Promise((resolve) => {
      setTimeout(resolve, 1000);
      document.onreadystatechange = resolve;
    });
  }
}

/** Takes the listing that came inside the page out of it. */
export function takeEmbeddedText(): string {
  const text = findHolder()?.textContent ?? '';
  findHolder()?.remove();
  return text;
}
