export const TIMED_OUT = Number.POSITIVE_INFINITY;
/** The server or the browser's tab crashed. */
export const FAILED = Number.NaN;
export const TIME_LIMIT = 30_000;

export const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

export function shown(value) {
  if (value === TIMED_OUT) return 'time-out';
  if (Number.isNaN(value)) return 'failed';
  if (typeof value !== 'number') return value ?? '';
  return value.toLocaleString(
    'en',
    value < 100 ? { maximumSignificantDigits: value < 10 ? 2 : 3 } : { maximumFractionDigits: 0 },
  );
}

/** Prints a Markdown table. */
export function table(title, head, rows) {
  const line = (cells) => `| ${cells.map(shown).join(' | ')} |`;
  console.log(
    [`\n${title}\n`, line(head), line(head.map(() => '---')), ...rows.map(line)].join('\n'),
  );
}

const verdicts = [];

export const atMost = (measure, value, limit) =>
  verdicts.push([measure, value, `at most ${limit}`, value <= limit ? 'met' : 'MISSED']);
export const atLeast = (measure, value, limit) =>
  verdicts.push([measure, value, `at least ${limit}`, value >= limit ? 'met' : 'MISSED']);
export const printVerdicts = () => table('Targets', ['measure', 'result', 'target', ''], verdicts);

/** Each contender's median. They take turns, so drift hits all alike; one that times out is not run again. */
export async function compete(contenders, rounds, measure) {
  const samples = Object.fromEntries(Object.keys(contenders).map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (const [name, contender] of Object.entries(contenders)) {
      if (samples[name][0] !== TIMED_OUT) samples[name].push(await measure(contender));
    }
  }
  return Object.fromEntries(
    Object.entries(samples).map(([name, values]) => [name, median(values)]),
  );
}
