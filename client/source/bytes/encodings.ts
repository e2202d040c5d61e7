/** The encodings that a visitor can choose, by their label for TextDecoder. */
export const ENCODINGS: Record<string, string> = {
  'utf-8': 'UTF-8',
  'utf-16le': 'UTF-16 LE',
  'utf-16be': 'UTF-16 BE',
  'windows-1250': 'Windows-1250',
  'windows-1251': 'Windows-1251',
  'windows-1252': 'Windows-1252',
  'windows-1253': 'Windows-1253',
  'windows-1254': 'Windows-1254',
  'windows-1255': 'Windows-1255',
  'windows-1256': 'Windows-1256',
  'windows-1257': 'Windows-1257',
  'iso-8859-2': 'ISO-8859-2',
  'iso-8859-5': 'ISO-8859-5',
  'iso-8859-6': 'ISO-8859-6',
  'iso-8859-15': 'ISO-8859-15',
  'koi8-r': 'KOI8-R',
  ibm866: 'IBM866',
  macintosh: 'Mac Roman',
  gbk: 'GBK',
  big5: 'Big5',
  shift_jis: 'Shift JIS',
  'euc-jp': 'EUC-JP',
  'iso-2022-jp': 'ISO-2022-JP',
  'euc-kr': 'EUC-KR',
};

/** The standard name for a label such as `cp1251`, if the browser knows it. */
export function encodingNamed(label: string | null | undefined): string | undefined {
  try {
    return label ? new TextDecoder(label).encoding.replace('gb18030', 'gbk') : undefined;
  } catch {
    return undefined;
  }
}
