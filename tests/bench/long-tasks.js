/** Notes the tasks of over 50 ms in every document that this page opens. */
export const watchTasks = (page) =>
  page.addInitScript(() => {
    window.longTasks = [];
    new PerformanceObserver((list) => {
      window.longTasks.push(...list.getEntries().map(({ duration }) => duration));
    }).observe({ type: 'longtask' });
  });

/** The ms of each since the last call. */
export async function takeLongTasks(page) {
  await page.waitForTimeout(500);
  return page.evaluate('longTasks.splice(0)');
}
