/** Text from a client or a server, with nothing left in it that a terminal would act on. */
export const printable = (text: string): string =>
  text.replace(
    /[\p{Cc}\p{Cf}]/gu,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

export function logRequest(method: string, url: string, status: number | string): void {
  console.log(`${new Date().toISOString()} ${status} ${printable(`${method} ${url}`)}`);
}
