import { attribute } from './markup.ts';
import type { Place } from './story.ts';

/** The first bytes of what browsers draw. Files often have the wrong ending. */
const SIGNATURES = { png: /^.PNG/s, jpeg: /^\xff\xd8/, gif: /^GIF8/, webp: /^RIFF.{4}WEBP/s };
const BYTES_AT_ONCE = 3 * 2 ** 12;

const latin1 = (bytes: Uint8Array): string => String.fromCharCode(...bytes);

function base64(bytes: Uint8Array): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += BYTES_AT_ONCE)
    text += btoa(latin1(bytes.subarray(at, at + BYTES_AT_ONCE)));
  return text;
}

export interface Frame {
  /** In pixels. */
  width?: number;
  description?: string;
}

/** The picture that a link leads to as an element, if the page can draw it. */
export function pictureAt(
  id: string | undefined,
  { links, conversion }: Place,
  frame: Frame,
): string | undefined {
  const bytes = conversion.file.pictures.get(links.get(id)?.path ?? '');
  const start = latin1(bytes?.subarray(0, 12) ?? new Uint8Array());
  const [type] = Object.entries(SIGNATURES).find(([, signature]) => signature.test(start)) ?? [];
  if (!bytes || !type || bytes.length > conversion.pictureRoom) return undefined;
  conversion.pictureRoom -= bytes.length;
  const width = attribute('width', frame.width ? Math.ceil(frame.width) : undefined);
  return `<img${attribute('alt', frame.description ?? '')}${width} src="data:image/${type};base64,${base64(bytes)}">`;
}

export function addPicture(id: string | undefined, place: Place, frame: Frame): void {
  const { line, links, link, conversion } = place;
  const picture = pictureAt(id, place, frame);
  const format = /\.(\w{1,4})$/.exec(links.get(id)?.target ?? '')?.[1]?.toUpperCase();
  if (picture) line.add(picture, link ? [link] : []);
  else line.addMark(conversion.file.leftOut.add('partPicture', format));
}
