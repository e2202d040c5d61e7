/** What is wrong with the bytes of a file. `kind` is the key of the message that says so. */
export class Fault extends Error {
  readonly kind:
    | 'damaged'
    | 'badChecksum'
    | 'truncated'
    | 'emptyFile'
    | 'unsupported'
    | 'otherFormat'
    | 'splitPart'
    | 'encrypted'
    | 'unpackLimit'
    | 'memberLimit'
    | 'rowLimit'
    | 'windowLimit'
    | 'pixelLimit'
    | 'cannotDecode'
    | 'tooSlow'
    | 'tooComplex'
    | 'unknownMethod';
  /** The limit, or the name of the method or format. */
  readonly detail?: number | string;

  constructor(kind: Fault['kind'], detail?: Fault['detail']) {
    super(kind);
    this.kind = kind;
    this.detail = detail;
  }
}

/** For a parser's failure: reading past the end of a structure means that it is damaged. */
export function rethrowAsDamage(error: unknown): never {
  throw error instanceof RangeError ? new Fault('damaged') : error;
}
