const octal = (code: number): string => `\\${code.toString(8).padStart(3, '0')}`;

/**
 * One word for a POSIX shell. A terminal would act on a pasted control character, and a clipboard
 * cannot hold a stray byte, so printf makes those. A line break is safe inside quotes.
 */
export function shellQuote(text: string): string {
  const quoted = text
    .replaceAll("'", "'\\''")
    .replace(
      /[^\n -~\u0080-\udc7f\udd00-\u{10ffff}]/gu,
      (char) => `'"$(printf '${octal(char.charCodeAt(0) & 0xff)}')"'`,
    );
  return `'${quoted}'`;
}
