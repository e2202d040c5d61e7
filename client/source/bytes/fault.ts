/** Why a file cannot be read. `kind` is the key of the message that says so. */
export class Fault extends Error {
  readonly kind:
    | 'damaged'
    | 'badChecksum'
    | 'truncated'
    | 'encrypted'
    | 'replaced'
    | 'noRange'
    | 'standInPage'
    | 'unpackLimit'
    | 'memberLimit'
    | 'windowLimit'
    | 'pixelLimit'
    | 'cannotDecode'
    | 'tooSlow'
    | 'tooComplex'
    | 'unknownMethod';
  /** The limit, or the method's name. */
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
