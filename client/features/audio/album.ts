import { filesStartingWith } from '../../browsing/neighbours.ts';
import { backend } from '../../source/backend/backend.ts';
import type { ByteSource } from '../../source/bytes/byte-source.ts';
import { loadPicture } from '../../source/requests/load-picture.ts';
import { type Album, announce, play } from './player.ts';

const PICTURE = /\.(?:jpe?g|png|webp|avif|gif)$/i;
const COVER_WORDS = [/(?:^|\/)(?:cover|folder)\.\w+$/i, /front/i, /cover|album/i, /./];
const MAX_COVER_BYTES = 8 * 2 ** 20;

async function coverOf({ name }: ByteSource): Promise<string | undefined> {
  const beside = await filesStartingWith(name.slice(0, name.lastIndexOf('/') + 1));
  const pictures = beside.filter(
    (file) => PICTURE.test(file.name) && (file.size ?? 0) <= MAX_COVER_BYTES,
  );
  const cover = COVER_WORDS.map((words) => pictures.find((file) => words.test(file.name))).find(
    Boolean,
  );
  if (!cover) return undefined;
  const [image, wish] = [new Image(), { priority: 'background' } as const];
  await (backend.smallCopyOf(cover)?.load(image, wish) ??
    loadPicture(image, cover.elementUrl(), wish));
  return image.src;
}

/** Plays a track of the open folder, and then the others. */
export function playAmong(track: ByteSource, tracks: ByteSource[]): void {
  const album: Album = { tracks };
  play(track, album);
  coverOf(track).then((cover) => {
    album.cover = cover;
    announce();
  }, console.warn);
}
