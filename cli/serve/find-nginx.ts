import { findProgram, LISTING_MODULES, lackOf } from '../nginx/program.ts';

/** A usable nginx, or why there is none. */
export function findNginx(withUploads: boolean): { command: string } | { problem: string } {
  const program = findProgram();
  if (!program) return { problem: 'nginx is not installed' };
  const problem = lackOf(program, [...LISTING_MODULES, ...(withUploads ? ['dav'] : [])]);
  return problem ? { problem } : { command: program.command };
}
