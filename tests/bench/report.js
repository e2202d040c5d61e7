export const TIMED_OUT = Number.POSITIVE_INFINITY;
/** The server or the browser's tab crashed. */
export const FAILED = Number.NaN;
export const TIME_LIMIT = 30_000;

/** Two results agree if the larger is at most this share above the smaller. */
const TOLERANCE = 0.05;

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (values.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

export const mediansOf = (samples) =>
  Object.fromEntries(Object.entries(samples).map(([name, values]) => [name, median(values)]));

/** How many rounds a part runs whose halves are compared. */
export function roundsOr(usual) {
  const rounds = Number(process.env.DIRLIGHT_BENCH_ROUNDS ?? usual);
  if (Number.isInteger(rounds) && rounds >= 2) return rounds;
  throw new Error('DIRLIGHT_BENCH_ROUNDS must be a whole number from 2 up.');
}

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

/** The ratio of two contenders' medians, and the same from the earlier and the later half of their runs. */
export function ratioOf(ours, theirs) {
  const half = Math.floor(ours.length / 2);
  const over = (...range) => median(ours.slice(...range)) / median(theirs.slice(...range));
  const halves = [over(0, half), over(half)];
  const agree = Math.max(...halves) / Math.min(...halves) <= 1 + TOLERANCE;
  return { value: over(0), halves, agree };
}

const verdicts = [];

// Two digits would show a missed 1.14 as its target of 1.1.
const exact = (value) =>
  Number.isFinite(value) ? `${Number(value.toPrecision(3))}` : shown(value);

function judge(measure, value, target, isMet, halves = '') {
  const verdict = isMet ? 'met' : 'MISSED';
  verdicts.push([measure, exact(value), target ?? '', target ? verdict : '', halves]);
}

export const atMost = (measure, value, limit) =>
  judge(measure, value, `at most ${limit}`, value <= limit);
export const atLeast = (measure, value, limit) =>
  judge(measure, value, `at least ${limit}`, value >= limit);

/** Takes the runs of two contenders. Without a limit, it only reports their ratio. */
export function ratioAtMost(measure, ours, theirs, limit) {
  const { value, halves, agree } = ratioOf(ours, theirs);
  const said = `${halves.map(exact).join(' and ')} ${agree ? 'agree' : 'DISAGREE'}`;
  judge(measure, value, limit && `at most ${limit}`, value <= limit, said);
}

export const printVerdicts = () =>
  table(
    'Targets',
    ['measure', 'result', 'target', '', `halves, within ${100 * TOLERANCE}%`],
    verdicts,
  );

/** Each contender's runs. They take turns, and each round starts with the next, so drift hits all alike. One that times out at first is not run again. */
export async function takeTurns(contenders, rounds, measure) {
  const names = Object.keys(contenders);
  const samples = Object.fromEntries(names.map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (const at of names.keys()) {
      const name = names[(round + at) % names.length];
      if (samples[name][0] !== TIMED_OUT) samples[name].push(await measure(contenders[name]));
    }
  }
  return samples;
}

/** Each contender's median. */
export const compete = async (contenders, rounds, measure) =>
  mediansOf(await takeTurns(contenders, rounds, measure));

export async function secondsOf(task) {
  const start = performance.now();
  await task();
  return (performance.now() - start) / 1000;
}
