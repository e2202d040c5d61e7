// How the first screen loads code, before there is a request queue.

const PAUSES_MILLISECONDS = [300, 1000, 2000, 4000];

/** The statuses of the files that the page has asked for, the latest last, where the browser tells them. */
export const statusesOf = (isMeant: (url: string) => boolean): number[] =>
  (performance.getEntriesByType('resource') as PerformanceResourceTiming[])
    .filter(({ name }) => isMeant(name))
    .map(({ responseStatus }) => responseStatus);

export async function retryPlainly(url: string, load: () => Promise<unknown>): Promise<unknown> {
  for (const pause of PAUSES_MILLISECONDS) {
    try {
      return await load();
    } catch (error) {
      if (statusesOf((each) => each === url).at(-1) === 404) throw error;
      await new Promise((resolve) => setTimeout(resolve, pause));
    }
  }
  return load();
}
