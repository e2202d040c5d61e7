const COUNT = 10;

const seconds = (milliseconds) => `${(milliseconds / 1000).toFixed(1).padStart(7)} s`;

/** Lists the slowest tests. It goes before the main reporter, whose summary then ends the output. */
export default class SlowestReporter {
  finished = [];

  onTestEnd(test, { duration }) {
    this.finished.push({ duration, title: test.titlePath().filter(Boolean).join(' › ') });
  }

  onEnd() {
    if (this.finished.length <= COUNT) return;
    const slowest = this.finished.toSorted((a, b) => b.duration - a.duration).slice(0, COUNT);
    const lines = slowest.map(({ duration, title }) => `${seconds(duration)}  ${title}`);
    console.log(`\n\nSlowest tests:\n${lines.join('\n')}`);
  }
}
