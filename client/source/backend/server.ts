// The part of the Backend that the first screen needs.

export interface Abilities {
  /** Other folders can be shown without loading a new page. */
  openInPlace: boolean;
  /** `?format=plain` gives a listing that needs no script. */
  listPlainly: boolean;
  /** Listed times have seconds. */
  giveSeconds: boolean;
  /** A very large folder comes in windows. */
  page: boolean;
  /** `?format=atom`. */
  feed: boolean;
  /** `?thumbnail`. */
  scalePictures: boolean;
  write: boolean;
  /** Files are managed at `_autoindex/manage/`. */
  manage: boolean;
  /** The URL of the top folder ends in a share link's token, which is no name to show or save. */
  hideToken: boolean;
  /** A command that is copied from the page can fetch its files. It cannot where a link has a password. */
  serveCommands: boolean;
  /** The top folder is known to have a search index. */
  index: boolean;
}

export interface Server {
  /** What served the page and what it offers, with spaces between. The classic recipe has none. */
  words: string;
  can: Readonly<Abilities>;
}

const words = document.documentElement.dataset.server ?? '';

export const hasWord = (word: string): boolean => words.split(' ').includes(word);

export const server: Server = {
  words,
  can: {
    openInPlace: words !== '',
    listPlainly: words !== '',
    giveSeconds: !hasWord('overlay'),
    page: hasWord('sidecar'),
    feed: hasWord('sidecar'),
    scalePictures: hasWord('thumbnails'),
    write: hasWord('upload'),
    manage: hasWord('manage'),
    hideToken: hasWord('link'),
    serveCommands: !hasWord('password'),
    index: hasWord('index'),
  },
};
