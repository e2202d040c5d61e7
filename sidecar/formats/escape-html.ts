const ENTITIES: Record<string, string> = { '<': '&lt;', '>': '&gt;', '&': '&amp;', '"': '&quot;' };

export const escapeHtml = (text: string): string =>
  text.replace(/[<>&"]/g, (char) => ENTITIES[char] ?? char);
