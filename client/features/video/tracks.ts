import { kindOf } from '../../../core/file-kinds.ts';

export interface Track {
  name: string;
  /** What its name has between the video's and the extension: `en.forced`. */
  label: string;
  /** Two letters, or empty. */
  language: string;
}

const NAMED_LANGUAGES =
  'ar cs da de el en es fi fr he hi hu it ja ko nl no pl pt ro ru sv tr uk zh'.split(' ');
const englishNames = new Intl.DisplayNames('en', { type: 'language', fallback: 'none' });

/** `de`, `deu`, `ger`, `de-AT` and `German` all give `de`. */
function languageOf(tag: string): string | undefined {
  const named = NAMED_LANGUAGES.find((code) => englishNames.of(code)?.toLowerCase() === tag);
  const [, code] = /^(?!sdh|cc)([a-z]{2,3})(?:[-_]\w{2,4})?$/.exec(tag) ?? [];
  return named ?? (code && englishNames.of(code) && new Intl.Locale(code).language);
}

export const stemOf = (name: string): string => name.replace(/\.[^.]*$/, '');

/**
 * The subtitle files of a video among the names that start like it, the best for `wishes` first: a
 * wished language, then an unnamed one, then English. `isWanted` says whether to show that one.
 */
export function tracksOf(
  video: string,
  names: string[],
  wishes: readonly string[],
): (Track & { isWanted: boolean })[] {
  const stem = stemOf(video);
  // `video.part2.srt` belongs to `video.part2.mp4`.
  const others = names
    .filter((name) => kindOf(name) === 'video' && stemOf(name) !== stem)
    .map(stemOf);
  const order = [...wishes.map((wish) => wish.split('-')[0]), '', 'en'];
  const tracks = names
    .filter((name) => /^(?:[._].+)?\.(?:vtt|srt)$/i.test(name.slice(stem.length)))
    .filter((name) => !others.some((other) => name.startsWith(`${other}.`)))
    .map((name) => {
      const label = stemOf(name).slice(stem.length + 1);
      const tags = label.toLowerCase().split('.');
      const language = tags.map(languageOf).find(Boolean) ?? '';
      const position = order.indexOf(language);
      // Forced subtitles cover only the foreign lines.
      const within = tags.includes('forced') ? 0.5 : tags.length / 100;
      return { name, label, language, rank: (position < 0 ? order.length : position) + within };
    })
    .sort((a, b) => a.rank - b.rank);
  return tracks.map(({ rank, ...track }, at) => ({
    ...track,
    isWanted: at === 0 && (rank < order.length || tracks.length === 1),
  }));
}
