export interface Cue {
  start: number;
  end: number;
  text: string;
}

const TIMING = /^\s*([\d:]+[.,]\d+)\s*-->\s*([\d:]+[.,]\d+)/;

const seconds = (stamp: string): number =>
  stamp
    .replace(',', '.')
    .split(':')
    .reduce((total, part) => total * 60 + Number(part), 0);

/** The cues of a WebVTT or SubRip file. A <track> reads neither SubRip nor other encodings. */
export function parseSubtitles(text: string): Cue[] {
  return text.split(/\n[ \t]*\n/).flatMap((block) => {
    const lines = block.split('\n');
    const at = lines.findIndex((line) => TIMING.test(line));
    const [, start, end] = TIMING.exec(lines[at] ?? '') ?? [];
    if (!start || !end) return [];
    return {
      start: seconds(start),
      end: seconds(end),
      text: lines
        .slice(at + 1)
        .join('\n')
        .trim(),
    };
  });
}
