const PATIENCE_MILLISECONDS = 8000;

/** Chromium never paints a page that was cut off in its head. It gets one more try, and then the plain listing. */
export function watchForCutOff(): void {
  setTimeout(() => {
    if (document.body) return;
    const [arrival] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
    if (arrival?.type === 'reload') location.replace('?format=plain');
    else location.reload();
  }, PATIENCE_MILLISECONDS);
}
