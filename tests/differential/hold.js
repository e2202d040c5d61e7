import { runCli } from '../support/processes.js';
import { compare, RejectedLayout } from './compare.js';

/** `compare`, with what `doctor --config` says of each wiring: its `code` and `output`. */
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
