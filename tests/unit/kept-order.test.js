import { expect, test } from '@playwright/test';
import fc from 'fast-check';
import { encodeBytes } from '../../core/encode-bytes.ts';
import { createArranger } from '../../core/listing.ts';
import { DIRECTIONS, SORT_KEYS } from '../../core/order.ts';
import { entryOf } from '../../sidecar/disk.ts';
import { EntryTable } from '../../sidecar/folders/entry-table.ts';
import { KeptOrder } from '../../sidecar/folders/kept-order.ts';
import { FORMATS } from '../../sidecar/formats/formats.ts';
import { KIND } from '../../sidecar/model/facts.ts';
import { decodeRaw, packNames } from '../../sidecar/model/names.ts';
import { BY_BYTES, columnOf, ruleOf } from '../../sidecar/model/ordering.ts';
import { arrangeFolder, orderNames } from '../../sidecar/worker/arrange-folder.ts';
import { JsonRows } from '../../sidecar/worker/json-rows.ts';
import { holds, nameBytes, textOf } from '../support/property.js';

const change = fc.record({
  raw: textOf(['a', 'A', 'b', '1', '01', '10', '.', '-', '-rc', '.gz', 'x', '\xe9', '\xc3\xa9'], 3),
  kind: fc.constantFrom(0, 0, KIND.folder, KIND.link | KIND.barred, KIND.gone),
  size: fc.integer({ min: -1, max: 3 }),
  time: fc.nat(3),
});
const anyOrdering = fc.record({
  sort: fc.constantFrom(...SORT_KEYS),
  order: fc.constantFrom(...DIRECTIONS),
  filter: fc.constantFrom('', '', 'a', '*1'),
  foldersFirst: fc.boolean(),
  caseSensitive: fc.boolean(),
  naturalSort: fc.boolean(),
  hide: fc.constantFrom([], ['b*']),
  byBytes: fc.constant(false),
});

function asThePageHasIt(table, rows, ordering) {
  const entries = rows.map((row) => table.at(row));
  const arrange = createArranger({
    names: entries.map(({ name }) => name),
    folders: entries.map(({ kind }) => kind & KIND.folder),
    keys: (sort) => entries.map(({ size, time }) => (sort === 'size' ? size : time)),
  });
  const shown = arrange(ordering);
  return {
    rows: shown.map((at) => rows[at]),
    all: arrange({ ...ordering, filter: '' }).length,
    folders: shown.filter((at) => entries[at].kind & KIND.folder).length,
  };
}

async function asAWorkerHasIt(table, rows, ordering) {
  const input = { ...(await table.copy(columnOf(ordering))), ordering };
  const byName = orderNames({ ...input, rows: Uint32Array.from(rows) });
  const arranged = arrangeFolder({ ...input, rows: byName.rows });
  return { ...arranged, rows: [...arranged.rows] };
}

test('an order that follows changes equals one made anew, by a worker or by the page', async () => {
  // No name is a hex name, since those depend on the folder; tests/sidecar tries them.
  const bursts = fc.array(fc.array(change, { maxLength: 130, size: 'max' }), { maxLength: 4 });
  const property = fc.asyncProperty(anyOrdering, bursts, async (ordering, changes) => {
    const none = new Uint32Array();
    const table = new EntryTable({ ...packNames([]), kinds: new Uint8Array(), inOrder: none });
    table.startKeys();
    const order = new KeptOrder(table, ruleOf(ordering), { rows: none, all: 0, folders: 0 }, 0);
    const current = new Map();
    for (const burst of changes) {
      for (const { raw: rest, ...facts } of burst) {
        const raw = `zz${rest}`;
        if (current.has(raw)) table.end(current.get(raw));
        current.delete(raw);
        if (facts.kind === KIND.gone) continue;
        current.set(raw, table.length);
        table.add(raw, facts);
      }
      const { all, folders } = await order.catchUp();
      const kept = { rows: [...order.slice()], all, folders };
      const listed = [...current.values()].filter((row) => !(table.kinds[row] & KIND.barred));
      expect(kept).toEqual(asThePageHasIt(table, listed, ordering));
      expect(kept).toEqual(await asAWorkerHasIt(table, listed, ordering));
    }
  });
  await fc.assert(property, { seed: 20_260_101, numRuns: 200 });
});

test('the order by bytes is that of the bytes', () => {
  const { compare } = ruleOf(BY_BYTES);
  const entryFor = (bytes) => ({ raw: Buffer.from(bytes).toString('latin1'), kind: 0 });
  holds(nameBytes, nameBytes, (a, b) => {
    expect(compare(entryFor(a), entryFor(b))).toBe(Buffer.compare(a, b));
  });
});

test('rows written as bytes are the JSON of their entries', () => {
  const anyStats = fc.record({
    type: fc.constantFrom('file', 'directory', 'other'),
    size: fc.maxSafeNat(),
    mtimeMs: fc.oneof(fc.integer({ min: -1e6, max: 5e12 }), fc.integer({ min: 0, max: 8e15 })),
  });
  holds(fc.array(fc.tuple(nameBytes, anyStats)), (items) => {
    const raws = items.map(([bytes]) => Buffer.from(bytes).toString('latin1'));
    const rows = new JsonRows(raws.length, raws.join('').length);
    const entries = items.map(([, { type, ...numbers }], at) => {
      const stats = {
        ...numbers,
        isFile: () => type === 'file',
        isDirectory: () => type === 'directory',
      };
      rows.add(raws[at], stats);
      return entryOf(decodeRaw(raws[at]), stats);
    });
    expect(rows.finish()).toEqual(encodeBytes(FORMATS.json.rows(entries)));
  });
});
