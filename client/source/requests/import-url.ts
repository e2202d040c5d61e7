/** For a module that is not ours. No other import may be computed. */
export const importUrl = (url: string): Promise<Record<string, unknown>> => import(url);
