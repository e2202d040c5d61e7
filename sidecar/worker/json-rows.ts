// JSON rows, written straight into bytes. Through objects, dates and JSON.stringify, a whole
// listing takes a quarter longer.
import type { Stats } from 'node:fs';
import { encodeBytes } from '../../core/encode-bytes.ts';
import { entryOf, modifiedAt, typeOfEntry } from '../disk.ts';
import { toJson } from '../formats/json.ts';
import { decodeRaw, type RawName } from '../model/names.ts';

/** Most names stand in JSON as they are. */
const PLAIN_NAME = /^[ !#-[\]-\xff]*$/;
/** All of a row but its name. An escape has up to six bytes. */
const ROW_BYTES = 128;
const DAY = 86_400;
const YEAR_10000 = 253_402_300_800;
const WEEKDAYS = ['Thu, ', 'Fri, ', 'Sat, ', 'Sun, ', 'Mon, ', 'Tue, ', 'Wed, '];
const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ').map((m) => ` ${m} `);

export class JsonRows {
  private readonly bytes: Uint8Array;
  private length = 0;

  constructor(rows: number, nameBytes: number) {
    this.bytes = new Uint8Array(ROW_BYTES * rows + 6 * nameBytes);
  }

  private text(latin1: string): void {
    const { bytes, length } = this;
    for (let at = 0; at < latin1.length; at++) bytes[length + at] = latin1.charCodeAt(at);
    this.length += latin1.length;
  }

  private pair(number: number, after: string): void {
    this.bytes[this.length++] = 48 + Math.floor(number / 10);
    this.bytes[this.length++] = 48 + (number % 10);
    this.text(after);
  }

  private date(seconds: number): void {
    const [day, time] = [Math.floor(seconds / DAY), seconds % DAY];
    const date = new Date(seconds * 1000);
    const year = date.getUTCFullYear();
    this.text(WEEKDAYS[day % 7] as string);
    this.pair(date.getUTCDate(), MONTHS[date.getUTCMonth()] as string);
    this.pair(Math.floor(year / 100), '');
    this.pair(year % 100, ' ');
    this.pair(Math.floor(time / 3600), ':');
    this.pair(Math.floor(time / 60) % 60, ':');
    this.pair(time % 60, ' GMT');
  }

  add(name: RawName, stats: Stats): void {
    const seconds = modifiedAt(stats);
    if (this.length) this.text(',');
    if (seconds < YEAR_10000 && PLAIN_NAME.test(name)) {
      this.text('{"name":"');
      this.text(name);
      this.text('","type":"');
      this.text(typeOfEntry(stats));
      this.text('","mtime":"');
      this.date(seconds);
      this.text(stats.isFile() ? '","size":' : '"');
      if (stats.isFile()) this.text(`${stats.size}`);
      this.text('}');
    } else {
      const row = encodeBytes(toJson(entryOf(decodeRaw(name), stats)));
      this.bytes.set(row, this.length);
      this.length += row.length;
    }
  }

  finish(): Uint8Array {
    return this.bytes.slice(0, this.length);
  }
}
