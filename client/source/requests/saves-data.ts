/** Whether the visitor has asked the browser to save data. Nothing is fetched ahead then. */
export const savesData = (): boolean =>
  Boolean((navigator as { connection?: { saveData?: boolean } }).connection?.saveData);
