import type { Listed } from '../answers/version.ts';
import type { Wish } from '../requests/create-queue.ts';
import type { Chunks } from './chunks.ts';

export interface Part {
  bytes: Uint8Array;
  /** Of the whole source, as it is now. Infinity where more follows, but nobody knows how much. */
  size: number;
  /** The Content-Type that a server gave it. */
  type?: string;
  /** The browser has undone a Content-Encoding. */
  isDecoded?: boolean;
  /** `size` is only where a compressed file breaks off, as one does that is still being written. */
  isCutShort?: boolean;
}

/** How a file on the server is read. */
export interface Reading extends Pick<Wish, 'priority' | 'isOptional' | 'isProbe'> {
  /** Bytes that are added to its end do not make it another version, as for a log. */
  mayGrow?: boolean;
  credentials?: RequestCredentials;
  /** What its folder lists for it now. */
  relist?(signal?: AbortSignal): Promise<Listed | undefined>;
}

/** What a viewer reads from: a file, an archive's member, or what a compressed file holds. */
export interface ByteSource {
  name: string;
  /** As listed, if it was. A read tells the true one. */
  size?: number;
  /** For a file on the server. */
  listed?: Listed;
  /** The most that it takes of the file on the server, where that may be less than its size. */
  packedSize?: number;
  /** Where the browser can fetch it by itself, as a player must. */
  url?: string;
  /** The URL of the file on the server that it lies in. */
  containerUrl?: string;
  /** For what a compressed file holds: that file, which is what the visitor downloads. */
  packed?: ByteSource;
  /** For an archive's member: its path there, and the link to and the source of the member at another path. */
  inArchive?: {
    path: string;
    linkTo(path: string): string;
    open(path: string): Promise<ByteSource | undefined>;
  };
  /** Reading it means fetching all that lies before it in its archive, so nothing reads it ahead. */
  isCostly?: boolean;
  /** For what is unpacked from its start: how far into the packed bytes that has come. */
  progress?(): { done: number; total?: number };
  /** Up to `length` bytes from `start`. With `start` at minus `length`, they are the last. */
  read(start: number, length: number, signal?: AbortSignal): Promise<Part>;
  /** All of it, checked against its checksum if it has one. `atOnce` bytes will be read without a pause, and may come in one request. */
  stream(signal: AbortSignal, atOnce?: number): Chunks;
  /** For a member whose only checksum is its archive's: whether that has been checked. It fails if that is wrong. */
  isVerified?(): Promise<boolean>;
  reopen?: FileSource['reopen'];
  head?: FileSource['head'];
  elementUrl?: FileSource['elementUrl'];
}

/** A file on the server. Its first read pins its version, and later ones fail once it is replaced. */
export interface FileSource extends ByteSource {
  url: string;
  /** A stream that has failed can go on from `start`. */
  stream(signal: AbortSignal, atOnce?: number, start?: number): Chunks;
  /** The same file, in whichever version its next read finds. */
  reopen(how?: Reading): FileSource;
  /** Its headers, which pin its version as a read does. */
  head(signal?: AbortSignal): Promise<Headers>;
  /** For a picture or player. It names the version, so that no cache gives an older one. */
  elementUrl(): string;
}

/** For a text, which may be a log that is still being written. */
export const growing = (source: ByteSource): ByteSource =>
  source.reopen?.({ mayGrow: true }) ?? source;

/** The file on the server that a source is, or lies in. */
export const containerUrlOf = (source: ByteSource): string | undefined =>
  source.url ?? source.containerUrl;

/** The `packedSize` of something that takes at most `own` bytes of `outer`. */
export const packedSizeIn = (outer: ByteSource, own = Number.POSITIVE_INFINITY): number =>
  Math.min(own, outer.packedSize ?? outer.packed?.size ?? outer.size ?? Number.POSITIVE_INFINITY);
