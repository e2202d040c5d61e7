/** Prints each failure when it happens. The main reporter gives the details only at the end of the run. */
export default class FailureReporter {
  onTestEnd(test, { errors }) {
    if (test.outcome() !== 'unexpected') return;
    const title = test.titlePath().filter(Boolean).join(' › ');
    const messages = errors.map(({ message, value }) => message ?? value);
    console.log(`\nFailed: ${title}\n${messages.join('\n')}\n`);
  }
}
