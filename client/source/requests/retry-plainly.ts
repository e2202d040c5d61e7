// How the first screen loads code, before there is a request queue.

const PAUSES_MILLISECONDS = [300, 1000, 2000, 4000];

/** Of the latest answer for this path. It is 0 where there was none, or the browser does not tell. */
export function lastStatusOf(url: string): number {
  const entries = performance.getEntriesByType('resource') as PerformanceResourceTiming[];
  const { pathname } = new URL(url);
  return entries.findLast(({ name }) => name.endsWith(pathname))?.responseStatus ?? 0;
}

export async function retryPlainly(url: string, load: () => Promise<unknown>): Promise<unknown> {
  for (const pause of PAUSES_MILLISECONDS) {
    try {
      return await load();
    } catch (error) {
      if (lastStatusOf(url) === 404) throw error;
      await new Promise((resolve) => setTimeout(resolve, pause));
    }
  }
  return load();
}
