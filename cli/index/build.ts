// Builds one index, and says what went into it.
import { fstatSync, mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { diskPath } from '../../sidecar/disk.ts';
import { codeOf } from '../../sidecar/refusal.ts';
import { IndexWriter } from '../../sidecar/search-index/index-writer.ts';
import { CommandError } from '../errors.ts';
import { printable } from '../print.ts';
import type { Verdict } from '../zones/borders.ts';
import { type Crawl, crawl } from './crawl.ts';
import { beginReplacement, type Replacement } from './replacement.ts';
import { counted, Omissions, say, sizeText, startProgress } from './report.ts';

export interface Job extends Pick<Crawl, 'folder' | 'rules' | 'reader' | 'isExcluded'> {
  file: string;
  vouched: string[];
  isDryRun: boolean;
  isQuiet: boolean;
}

export interface Built {
  outcome: 'written' | 'unlisted' | 'failed';
  /** The subfolders with other rules, which may be zones of their own. */
  borders: string[];
}

const CAUSES: Record<string, string> = {
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'it would pass the limit on the size of files',
  EROFS: 'the file system is read-only; --out DIR puts the index elsewhere',
  EACCES: 'you may not write there; run this as root, or use --out DIR',
  EISDIR: 'a folder has that name',
};

function begin(file: string): Replacement {
  // nginx must be able to enter the folder, whatever our umask is.
  const mask = process.umask(0o022);
  try {
    mkdirSync(diskPath(dirname(file)), { recursive: true });
  } finally {
    process.umask(mask);
  }
  return beginReplacement(file);
}

function fill(job: Job, draft: Replacement | undefined, borders: string[]): Verdict | undefined {
  const startedAt = Date.now();
  const writer = draft && new IndexWriter(draft.scratch);
  const [omissions, progress] = [new Omissions(), startProgress('name', job.isQuiet)];
  const refusal = crawl({
    ...job,
    add(item) {
      progress.tick();
      writer?.add(item);
    },
    leaveOut(below, { why, stop }) {
      omissions.add(below, why);
      if (stop === 'zone' || stop === 'unknown') borders.push(below);
    },
  });
  const names = counted(progress.end(), 'name');
  if (refusal) return refusal;
  if (draft) {
    writer?.finish(draft.target, { time: Math.floor(startedAt / 1000), vouched: job.vouched });
    draft.commit();
  }
  const seconds = ((Date.now() - startedAt) / 1000).toFixed(1);
  const result = draft
    ? `Wrote ${job.file}: ${names}, ${sizeText(fstatSync(draft.target).size)}, ${seconds} s`
    : `Would write ${job.file}: ${names}`;
  if (!job.isQuiet) say(...omissions.lines(), `  ${result}`);
  return undefined;
}

export function build(job: Job): Built {
  const borders: string[] = [];
  let draft: Replacement | undefined;
  try {
    draft = job.isDryRun ? undefined : begin(job.file);
    const refusal = fill(job, draft, borders);
    if (refusal) say(`  No index for ${job.folder}: ${refusal.why}.`);
    return { outcome: refusal ? 'unlisted' : 'written', borders };
  } catch (error) {
    if (!(error instanceof CommandError) && !codeOf(error)) throw error;
    const cause = CAUSES[codeOf(error)] ?? (error as Error).message;
    console.error(
      printable(`dirlight: ${job.file} was not written: ${cause}. Any earlier index stays.`),
    );
    return { outcome: 'failed', borders };
  } finally {
    draft?.close();
  }
}
