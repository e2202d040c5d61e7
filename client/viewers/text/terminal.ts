// What a terminal makes of control codes.
export const ESC = '\x1b';

const COLOUR = `${ESC}\\[([\\d;:]*)m`;
/** Other control sequences; titles, links and the like; and the codes of two or three characters. */
const OTHER = `${ESC}\\[[0-?]*[ -/]*[@-~]?|${ESC}[\\]P_^][^\x07${ESC}\n]*(?:\x07|${ESC}\\\\)?|${ESC}[ -/]?[^\n${ESC}]?`;
const CODES = new RegExp(`${COLOUR}|${OTHER}`, 'g');
/** So many of the colour codes of a line's earlier states may still be in force. */
const KEPT_CODES = 8;

/** `38:5:196`, `38:2::1:2:3` and `4:3` in the spelling with semicolons. An underline's own colour is dropped. */
function respelled(parameter: string): string[] {
  const [code = '', mode, ...values] = parameter.split(':');
  if (code === '38' || code === '48') return mode ? [code, mode, ...values.slice(-3)] : [code];
  if (code === '58' && mode) return [];
  return [code === '4' && mode === '0' ? '24' : code];
}

export const withColoursOnly = (text: string): string =>
  text.replace(CODES, (_, parameters?: string) => {
    const codes = parameters
      ?.replace(/^58;(?:5;\d+|2(?:;\d+){3})/, '59')
      .split(';')
      .flatMap(respelled);
    return codes?.length ? `${ESC}[${codes.join(';')}m` : '';
  });

export const withoutCodes = (text: string): string =>
  text.includes(ESC) ? text.replace(CODES, '') : text;

export const isOverwritten = (text: string): boolean => text.includes('\r') || text.includes('\b');

function withoutBackspaces(line: string): string {
  const kept: string[] = [];
  // The offsets in `kept` of the characters, between which the codes lie.
  const offsets: number[] = [];
  for (const [part] of line.matchAll(new RegExp(`${COLOUR}|${OTHER}|[\\s\\S]`, 'gu'))) {
    if (part === '\b') kept[offsets.pop() ?? -1] = '';
    else if (part.startsWith(ESC)) kept.push(part);
    else offsets.push(kept.push(part) - 1);
  }
  return kept.join('');
}

function lastState(line: string): string {
  const states = line.split('\r');
  const last = Math.max(
    states.findLastIndex((state) => withoutCodes(state)),
    0,
  );
  const coloursOf = (some: string[]): string =>
    (some.join('').match(new RegExp(COLOUR, 'g')) ?? []).slice(-KEPT_CODES).join('');
  const state = coloursOf(states.slice(0, last)) + states[last] + coloursOf(states.slice(last + 1));
  return state.includes('\b') ? withoutBackspaces(state) : state;
}

/** A crash leaves zero bytes in a log, which a browser would drop unseen. */
const withZerosShown = (text: string): string =>
  text.replace(/\0+/g, (run) => (run.length > 3 ? `[␀×${run.length}]` : '␀'.repeat(run.length)));

/** Each line as it stood last, after carriage returns and backspaces. The number of lines stays. */
export const lastStates = (text: string): string =>
  withZerosShown(
    isOverwritten(text)
      ? text
          .split('\n')
          .map((line) => (isOverwritten(line) ? lastState(line) : line))
          .join('\n')
      : text,
  );

/** The same text with all its states, and signs for what would overwrite them. */
export const withSigns = (text: string): string =>
  withZerosShown(text).replaceAll('\r', '␍').replaceAll('\b', '␈');
