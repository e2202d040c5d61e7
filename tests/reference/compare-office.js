// `npm run compare:office -- FILES EXPORTS`: compares our reading of each .docx and .xlsx file in the
// folder FILES with LibreOffice's, whose exports it keeps in the folder EXPORTS.

import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { compareExcel } from './compare-excel.js';
import { compareWord } from './compare-word.js';
import { exportAll } from './libreoffice.js';
import { reasonFor } from './reviewed.js';

const SHOWN = { differences: Number(process.env.DIRLIGHT_SHOWN ?? 4), characters: 70 };

const [files, exports] = process.argv.slice(2).map((path) => resolve(path));
assert(exports, 'Usage: npm run compare:office -- FILES EXPORTS');

async function verdictOn(path, kind, compare) {
  const stem = join(exports, kind, basename(path, `.${kind}`));
  const result = await compare(readFileSync(path), stem).catch((error) => {
    // A Fault names its cause to the visitor. Anything else is a mistake of ours.
    if (!error.kind) throw new Error(path, { cause: error });
    console.log(`${basename(path)}: refused as ${error.kind}`);
    return 'refused';
  });
  if (!result?.differences) return result ?? 'not exported by LibreOffice';
  const { differences, isMarked } = result;
  if (!differences.length) return isMarked ? 'marked' : 'equal';
  const reason = reasonFor(path, differences.length);
  console.log(
    `${basename(path)}: ${differences.length} differences (ours, theirs) ${reason ?? ''}`,
  );
  for (const each of differences.slice(0, SHOWN.differences))
    console.log(
      `  ${each.map((text) => JSON.stringify(text.slice(0, SHOWN.characters))).join(' ')}`,
    );
  return reason ? 'different for a known reason' : 'silently different';
}

for (const [kind, compare] of Object.entries({ docx: compareWord, xlsx: compareExcel })) {
  const paths = readdirSync(files, { recursive: true })
    .filter((name) => name.endsWith(`.${kind}`))
    .map((name) => join(files, name));
  exportAll(kind, paths, join(exports, kind));
  const counts = {};
  for (const path of paths) {
    const verdict = await verdictOn(path, kind, compare);
    counts[verdict] = (counts[verdict] ?? 0) + 1;
  }
  console.log(kind, counts);
  if (counts['silently different']) process.exitCode = 1;
}
