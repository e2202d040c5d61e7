/** Whether the page has its layout for fingers. The stylesheets use the same query. */
export const isTouchLayout = (): boolean => matchMedia('(hover: none), (width < 40rem)').matches;

/** Whether the device has nothing but a touch screen, as far as the browser can tell. */
export const isTouchOnly = (): boolean =>
  matchMedia('(any-hover: none) and (pointer: coarse)').matches;
