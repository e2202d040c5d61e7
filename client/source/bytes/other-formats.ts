// Formats that the page knows by sight, and cannot read.
import { hexOf } from './chunks.ts';
import { Fault } from './fault.ts';

const FORMATS: [name: string, magic: RegExp, suffix: RegExp][] = [
  ['7z', /^377abcaf271c/, /\.7z$/i],
  ['RAR', /^526172211a07/, /\.rar$/i],
  ['LZ4', /^(?:04224d18|02214c18)/, /\.lz4$/i],
  ['lzip', /^4c5a49500[01]0*[1-9a-f]/, /\.lz$/i],
  ['lzop', /^894c5a4f/, /\.lzo$/i],
  ['compress', /^1f9d/, /\.Z$/],
  // It has no magic number, but nearly always the same settings, and then its dictionary's size.
  ['LZMA', /^5d0000(?!0000)/, /\.lzma$/i],
];

/** `a.z01`, `a.r00`, and `a.zip.001` */
const SPLIT_PART = /\.(?:[zr]\d{2,3}|(?:zip|7z|rar|tar|gz|xz)\.\d{3})$/i;

/** For a file that starts with these bytes, if they are of another format. */
export function otherFormatIn(start: Uint8Array): Fault | undefined {
  const [format] = FORMATS.find(([, magic]) => magic.test(hexOf(start.subarray(0, 6)))) ?? [];
  return format ? new Fault('otherFormat', format) : undefined;
}

/** Why a file that is no text has no viewer, if its name or its start tells. */
export function whyNoViewer(name: string, start: Uint8Array): Fault | undefined {
  if (SPLIT_PART.test(name)) return new Fault('splitPart');
  const isMisnamed = FORMATS.some(([, , suffix]) => suffix.test(name));
  return otherFormatIn(start) ?? (isMisnamed ? new Fault('damaged') : undefined);
}
