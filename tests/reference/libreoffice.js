// What LibreOffice exports for a file. It is kept, since it takes most of a run's time.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';

const BATCH = 20;
const PATIENCE_MILLISECONDS = 150_000;

/** The text has the numbers of lists but no hidden text, and the CSV has each sheet's cells as shown. */
const EXPORTS = {
  docx: ['lowriter', 'fodt', 'txt:Text (encoded):UTF8,LF,,,false,false'],
  xlsx: ['localc', 'csv:Text - txt - csv (StarCalc):44,34,76,1,,0,false,true,true,false,false,-1'],
};

/** LibreOffice would calculate formulas and pivot tables anew, where the page shows their stored results. */
const WITHOUT_CALCULATIONS = String.raw`
import re, shutil, sys, zipfile
source, copy = sys.argv[1:]
try:
    with zipfile.ZipFile(source) as old, zipfile.ZipFile(copy, 'w') as new:
        for part in old.infolist():
            data = re.sub(rb'<((?:\w+:)?f)\b[^>]*?(?:/>|>[^<]*</\1>)', b'', old.read(part))
            new.writestr(part, re.sub(rb'<Relationship\b[^>]*/pivotTable"[^>]*>', b'', data))
except Exception:
    shutil.copy(source, copy)`;

function storedResultsOf(path, folder) {
  const copy = join(folder, basename(path));
  execFileSync('python3', ['-W', 'ignore', '-c', WITHOUT_CALCULATIONS, path, copy]);
  return copy;
}

/** Exports the files of one kind into `folder`. */
export function exportAll(kind, paths, folder) {
  mkdirSync(folder, { recursive: true });
  const [program, ...filters] = EXPORTS[kind];
  const stampOf = (path) => join(folder, `${basename(path)}.tried`);
  const due = paths.filter((path) => !existsSync(stampOf(path)));
  const profile = `-env:UserInstallation=${pathToFileURL(join(folder, 'profile'))}`;
  for (let at = 0; at < due.length; at += BATCH) {
    const batch = due
      .slice(at, at + BATCH)
      .map((path) => (kind === 'xlsx' ? storedResultsOf(path, folder) : path));
    for (const filter of filters) {
      const args = [profile, '--headless', '--convert-to', filter, '--outdir', folder, ...batch];
      const { error } = spawnSync(program, args, { timeout: PATIENCE_MILLISECONDS });
      if (error) throw error;
    }
    for (const path of batch) writeFileSync(stampOf(path), '');
  }
}
