/** What a zip's directory says of one member. */
export interface ZipRecord {
  /** In UTF-8 if `isUtf8`, and else in any encoding. */
  name: Uint8Array;
  isUtf8: boolean;
  /** The name in the record itself, where an extra field gives another. */
  storedName?: Uint8Array;
  isFromDos: boolean;
  isEncrypted: boolean;
  /** What its attributes say that it is, where they do. */
  kind?: 'folder' | 'link';
  method: number;
  time: number;
  crc: number;
  packedSize: number;
  size: number;
  /** The true size may be larger by a multiple of 4 GiB. */
  isSizeCut?: boolean;
  /** Of its local header. */
  offset: number;
}
