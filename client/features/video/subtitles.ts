export interface Cue {
  start: number;
  end: number;
  text: string;
  isAtTop?: true;
}

const TIMING = /^[ \t]*([\d:]+(?:[.,]\d+)?)[ \t]*-->[ \t]*([\d:]+(?:[.,]\d+)?).*$/m;

/** More fits on no screen. */
const MAX_CUE = 2000;

const seconds = (stamp: string): number =>
  stamp
    .replace(',', '.')
    .split(':')
    .reduce((total, part) => total * 60 + Number(part), 0);

/** Leaves what WebVTT can draw. SubRip files carry HTML and the codes of SubStation. */
const cleaned = (text: string): string =>
  text
    .replace(/<br\s*\/?>\n?|\\N/gi, '\n')
    .replace(/\{(?:\\|[a-z]:)[^{}]*\}|<\/?font[^<>]*>/gi, '')
    .replaceAll('\\h', '\xa0')
    .replace(/<(?!\/?[a-z\d][^<>]*>)/gi, '&lt;')
    .replace(/<\/?[BIU]>/g, (tag) => tag.toLowerCase())
    .trim();

/** The cues of a WebVTT or SubRip file. A <track> reads neither SubRip nor other encodings. */
export function parseSubtitles(text: string): Cue[] {
  const parts = text.split(TIMING);
  const cues: Cue[] = [];
  for (let at = 1; at < parts.length; at += 3) {
    const [start = '', end = '', rest = ''] = parts.slice(at, at + 3);
    // It ends at an empty line or, where that is missing, at the next cue's number.
    const [body = ''] = rest
      .slice(0, MAX_CUE)
      .replace(/^\s*\n(?!\d+\n$)/, '')
      .split(/\n[ \t]*\n/);
    const isLast = at + 3 >= parts.length;
    const own = isLast ? body : body.replace(/\n\d+\n$|^\d+\n$/, '');
    const placement = /\{\\an[789]/.test(own) ? { isAtTop: true as const } : {};
    cues.push({ start: seconds(start), end: seconds(end), text: cleaned(own), ...placement });
  }
  return cues.filter((cue) => cue.text);
}
