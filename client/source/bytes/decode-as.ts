import { DOS_CODE_PAGES } from './zip/dos-code-pages.ts';

export function decodeAs(encoding: string, bytes: Uint8Array, stream = false): string {
  const upperHalf = DOS_CODE_PAGES[encoding];
  if (!upperHalf) return new TextDecoder(encoding).decode(bytes, { stream });
  return Array.from(bytes, (byte) => upperHalf[byte - 128] ?? String.fromCharCode(byte)).join('');
}
