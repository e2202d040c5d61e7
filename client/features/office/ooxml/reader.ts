/** Without their prefixes, except that a link to another part keeps `r:`. */
export type Attributes = Record<string, string | undefined>;

/** Elements have the prefixes of namespaces.ts. */
export interface Reader {
  open?(name: string, attributes: Attributes): void;
  text?(text: string): void;
  close?(name: string): void;
}

export const isTrue = (value: string | undefined): boolean =>
  /^(?:1|true|on|t)$/i.test(value ?? '');
