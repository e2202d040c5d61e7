import { expect, test } from '@playwright/test';
import fc from 'fast-check';
import { formatJson } from '../../client/features/code/format-json.ts';
import { parseNotebook } from '../../client/features/notebook/parse-notebook.ts';
import { decodeText } from '../../client/source/bytes/decode-text.ts';
import { ansiToHtml } from '../../client/viewers/text/ansi.ts';
import { splitMarkedLines } from '../../client/viewers/text/split-lines.ts';
import { STEP_BYTES, TextWindow } from '../../client/viewers/text/text-window.ts';
import { memorySource } from '../support/archives.js';
import { holds, textOf } from '../support/property.js';

test('JSON is indented as JSON.stringify does, and any start of it keeps its text', () => {
  holds(fc.jsonValue(), fc.nat(), (value, cut) => {
    const text = JSON.stringify(value);
    expect(formatJson(text)).toBe(`${JSON.stringify(value, null, 2)}\n`);
    const start = text.slice(0, cut % text.length).replace(/\\+$/, '');
    expect(formatJson(start).replace(/\s/g, '')).toBe(start.replace(/\s/g, ''));
  });
  expect(formatJson('{"a":12345678901234567890}\n[]\n')).toBe(
    '{\n  "a": 12345678901234567890\n}\n[]\n',
  );
  expect(formatJson('[INFO] started')).toBeUndefined();
});

test('terminal output gives only spans, each line whole', () => {
  const pieces = [
    '\x1b[31m',
    '\x1b[0m',
    '\x1b[1;38;5;200m',
    '\x1b[48;2;1;2;3m',
    '\x1b[',
    '\x1b]0;t\x07',
    '\x1b',
    ...'\n<>&"a;m',
  ];
  holds(textOf(pieces, 20), (text) => {
    for (const line of splitMarkedLines(ansiToHtml(text)))
      expect(line).toMatch(/^(?:[^<]|<span(?: data-(?:fg|bg|look)="[\w, -]*")+>[^<]*<\/span>)*$/);
  });
  expect(splitMarkedLines(ansiToHtml('\x1b[31ma\nb\x1b[0m\x1b[K<'))).toEqual([
    '<span data-fg="red">a\n</span>',
    '<span data-fg="red">b</span>&lt;',
  ]);
});

test('a notebook of any shape gives text pieces', () => {
  const key = fc.constantFrom(
    'cell_type',
    'source',
    'outputs',
    'data',
    'text/html',
    'image/png',
    'attachments',
    'traceback',
  );
  const cell = fc.object({
    key,
    values: [fc.constantFrom('code', 'attachment:data', '"><b>', null, 1)],
  });
  holds(fc.array(cell), (cells) =>
    parseNotebook(JSON.stringify({ cells })).pieces.every(({ text }) => typeof text === 'string'),
  );
});

for (const [encoding, newline] of [
  ['utf-8', '\n'],
  ['utf-8', '\r\n'],
  ['utf-16le', '\r\n'],
]) {
  test(`a window on ${encoding} with ${escape(newline)} stays bounded, and knows its line numbers`, async () => {
    const text = Array.from(
      { length: 150_000 },
      (_, at) => `${at} Ċ words, wörds, 日本${newline}`,
    ).join('');
    const source = memorySource('a', Buffer.from(text, encoding));
    const more = Array(10).fill('loadMore');
    const window = new TextWindow(source, await source.read(0, STEP_BYTES), encoding);
    for (const step of [
      ...more,
      'loadEarlier',
      'showEnd',
      ...Array(30).fill('loadEarlier'),
      'showStart',
    ]) {
      await window[step]();
      const lines = decodeText(window.bytes, { end: true }, encoding).split('\n').slice(0, -2);
      const first = Number.parseInt(lines[0], 10);
      expect(lines.findIndex((line, at) => line !== `${first + at} Ċ words, wörds, 日本`)).toBe(-1);
      expect(window.bytes.length).toBeLessThanOrEqual(8 * STEP_BYTES);
      expect(window.isNumbered ? window.firstLine : first).toBe(first);
    }
  });
}
