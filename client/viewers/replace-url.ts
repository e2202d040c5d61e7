/** Changes the URL without a step in the history. */
export function replaceUrl(url: string): void {
  try {
    history.replaceState(history.state, '', url);
  } catch {
    // Safari limits how often the URL may change.
  }
}
