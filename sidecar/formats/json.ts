export const JSON_TYPE = 'application/json; charset=utf-8';

/** JSON that leaves a stray byte in a name as it is, as nginx does. */
export function toJson(value: unknown): string {
  const json = JSON.stringify(value);
  if (!json.includes('\\udc')) return json;
  return json.replace(/\\\\|\\u(dc[89a-f][\da-f])/g, (all, code?: string) =>
    code ? String.fromCharCode(Number.parseInt(code, 16)) : all,
  );
}
