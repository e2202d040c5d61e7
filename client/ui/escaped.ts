/** Text as HTML, for between tags. It is not enough inside an attribute. */
export const escaped = (text: string): string =>
  text.replace(/[&<]/g, (char) => (char === '&' ? '&amp;' : '&lt;'));
