export type Raw = Record<string, unknown>;

/** Whether a value from outside is an object with keys. */
export const isRecord = (value: unknown): value is Raw =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
