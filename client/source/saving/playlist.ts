import { readableName } from '../../../core/name-bytes.ts';
import { saveBlob } from './save.ts';

interface Target {
  url: string;
  name: string;
}

/** In a playlist a line break in a name would start an entry of its own. */
const titleOf = (name: string): string => readableName(name).replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, ' ');

export const playlist = (files: Target[]): string =>
  ['#EXTM3U\n', ...files.map(({ name, url }) => `#EXTINF:-1,${titleOf(name)}\n${url}\n`)].join('');

export const savePlaylist = (files: Target[], stem: string): void =>
  saveBlob(new Blob([playlist(files)], { type: 'audio/x-mpegurl' }), `${stem}.m3u8`);
