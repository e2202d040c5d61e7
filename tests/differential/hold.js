import { runCli } from '../support/processes.js';
import { compare, RejectedLayout } from './compare.js';

const OPTIONAL = /\b(?:THUMBNAILS|SIDECAR|UPLOAD);/g;

/** `compare`, with what `doctor --config` says of each variant: its `code` and `output`. */
export async function holdAgainstDoctor(layout, fixture) {
  const results = await compare(layout, fixture);
  for (const result of Object.values(results))
    Object.assign(result, await runCli(['doctor', '--config', result.config]));
  return results;
}

/** The same for a generated layout, which may be invalid: undefined if stock nginx rejects it. */
export const holdIfValid = (layout, fixture) =>
  holdAgainstDoctor(layout, fixture).catch((error) => {
    if (!(error instanceof RejectedLayout)) throw error;
  });

/** What must never be: a leak, a difference that doctor has not predicted, or a crash of doctor. */
export function failuresOf({ leaks, differences, code, output }) {
  if (!/(?:is healthy|has \d+ faults?)\.\n$/.test(output)) return [output];
  return [
    ...leaks.map((leak) => `Leak: ${leak}`),
    ...(code === 0 ? differences.map((difference) => `Unforeseen: ${difference}`) : []),
  ];
}

/** `dirlight setup` on a layout as stock nginx runs it. Gives what must never be, and what setup has printed. */
export async function holdSetup(layout, fixture) {
  const stock = layout.server.match(OPTIONAL)
    ? { ...layout, server: layout.server.replace(OPTIONAL, '') }
    : layout;
  const { leaks, differences, withoutPage, report } = (await compare(stock, fixture, ['setup']))
    .setup;
  const isWarned = /cannot load|is NOT set up/.test(report?.output);
  const failures = [
    ...leaks.map((leak) => `Leak: ${leak}`),
    ...differences.filter((each) => !(isWarned && each.startsWith('the page lacks'))),
    ...(isWarned ? [] : withoutPage.map((url) => `No page at ${url}`)),
    ...(report?.code === 0 || isWarned ? [] : [report?.output]),
  ];
  return { failures, output: report?.output };
}
