import { expect, test } from '@playwright/test';
import { chooseEncoding, decodeText, isBinary } from '../../client/source/bytes/decode-text.ts';
import { inCodePage, SAVED_AS } from '../support/saved-as.js';

const read = async (bytes, ...hints) =>
  decodeText(bytes, {}, await chooseEncoding(bytes, {}, hints));

const TEXTS = {
  cp1252: [
    'Größe und Änderung der Dateien',
    'Fichiers très récents, à vérifier',
    '¿Dónde está la versión? ¡Aquí!',
    'Informação das versões',
    'Perché è così',
  ],
  'cp1250 iso-8859-2': [
    'Nincs megelőző reguláris kifejezés',
    'Příliš mnoho souborů v adresáři',
    'Proszę sprawdzić sumę kontrolną pobranych plików, są duże',
    'Zażółć gęślą jaźń',
  ],
  'cp1251 koi8-r cp866': [
    'Здесь лежат старые выпуски программы.',
    'Описание файла',
    'город;число\nМосква;12',
  ],
  cp1254: ['İndirdiğiniz dosyaların sağlamasını kontrol edin', 'Eski sürüm dosyası'],
  cp1256: ['يحتوي هذا المجلد على الإصدارات القديمة', 'وصف الملف'],
  gbk: ['这里存放旧版本的文件，请先核对校验和。', '安装说明', '城市,人口\n北京,21'],
  big5: ['這裡存放舊版本的檔案，請先核對。'],
  'shift_jis euc-jp': ['ここには古いバージョンがあります。', 'はじめにお読みください'],
  'euc-kr': ['이 폴더에는 이전 버전이 있습니다.', '설치 안내'],
  'iso-2022-jp': ['ここには古いバージョンがあります。'],
};

for (const [encodings, texts] of Object.entries(TEXTS)) {
  for (const encoding of encodings.split(' ')) {
    test(`${encoding} is detected, in one line and among much ASCII`, async () => {
      const table = Array.from({ length: 3000 }, (_, at) => `${at},north,12.5\n`).join('');
      for (const text of texts) {
        const late = encoding === 'iso-2022-jp' ? [] : [`${table}${text}\n`];
        for (const whole of [`${text}\n`, `# ${text}\n\n${text} (v1.2)\n`.repeat(20), ...late])
          expect((await read(inCodePage(whole, encoding))).slice(-200)).toBe(whole.slice(-200));
      }
    });
  }
}

test('a mark and valid UTF-8 go before a declaration, and that before detection', async () => {
  for (const form of ['UTF-8', 'UTF-16 LE', 'UTF-16 BE'])
    expect(await read(SAVED_AS[form]('Größe'), 'gbk')).toBe('Größe');
  const bytes = inCodePage('ąž', 'cp1257');
  expect(await read(bytes, 'utf-8', 'nonsense', 'cp1257')).toBe('ąž');
  const prose = 'Schöne Grüße. Beispiel: charset=koi8-r';
  expect(await read(inCodePage(prose, 'cp1252'))).toBe(prose);
  expect(await read(Buffer.from('日本語 \x1b$B'))).toBe('日本語 \x1b$B');
  const page = '<meta charset="windows-1257">ąž';
  expect(await read(inCodePage(page, 'cp1257'), 'gbk')).toBe(page);
});

test('text is told from other bytes', () => {
  const texts = [...Object.values(SAVED_AS).map((save) => save('a é\n\x1b[1mb\f')), Buffer.of()];
  expect(texts.filter(isBinary)).toEqual([]);
  expect(
    [Buffer.of(127, 69, 76, 70, 2, 0, 0, 0), Buffer.of(137, 2, 1, 4, 3, 6)].every(isBinary),
  ).toBe(true);
});
