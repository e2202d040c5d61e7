/** For another try of an element's URL, under which the browser may have cached a login form. */
export const uncached = (url: string): string =>
  url.includes('?v=') ? `${url}&retry=${Date.now()}` : url;
