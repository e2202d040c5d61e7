export const isPlainClick = (event: MouseEvent): boolean =>
  !(event.button || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey);

/** Two quick taps are meant as two, but some people open everything by a double click. */
export const isSecondClick = (event: MouseEvent): boolean =>
  event.detail > 1 && (event as PointerEvent).pointerType !== 'touch';
