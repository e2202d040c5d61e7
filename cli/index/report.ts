// What `dirlight index` prints.
import { formatSize } from '../../core/format-size.ts';
import { readableName } from '../../core/name-bytes.ts';
import { printable } from '../print.ts';

const numbers = new Intl.NumberFormat('en');
/** A terminal's line is rewritten often, and a log gets a new one seldom. */
const PROGRESS_MILLISECONDS = process.stderr.isTTY ? 200 : 10_000;
const EXAMPLES = 5;

export const counted = (count: number, noun: string): string =>
  `${numbers.format(count)} ${noun}${count === 1 ? '' : 's'}`;

export const sizeText = (bytes: number): string => formatSize(bytes, 'binary', numbers);

export const say = (...lines: string[]): void =>
  console.log(lines.map((line) => printable(readableName(line))).join('\n'));

export function startProgress(noun: string, isQuiet: boolean): { tick(): void; end(): number } {
  const { stderr } = process;
  let [count, shownAt] = [0, Date.now()];
  return {
    tick() {
      if (++count % 256 || isQuiet || Date.now() - shownAt < PROGRESS_MILLISECONDS) return;
      shownAt = Date.now();
      stderr.write(`  ${counted(count, noun)} so far${stderr.isTTY ? '\r' : '\n'}`);
    },
    end() {
      if (stderr.isTTY && !isQuiet) stderr.write('\x1b[K');
      return count;
    },
  };
}

/** What was left out of one index, by reason. */
export class Omissions {
  readonly #byReason = new Map<string, { count: number; examples: string[] }>();

  add(path: string, why: string): void {
    const group = this.#byReason.get(why) ?? { count: 0, examples: [] };
    this.#byReason.set(why, group);
    if (group.count++ < EXAMPLES) group.examples.push(path);
  }

  lines(): string[] {
    return [...this.#byReason].flatMap(([why, { count, examples }]) => [
      `  Left out ${numbers.format(count)}: ${why}`,
      ...examples.map((path) => `    ${path}`),
      ...(count > EXAMPLES ? [`    and ${numbers.format(count - EXAMPLES)} more`] : []),
    ]);
  }
}
