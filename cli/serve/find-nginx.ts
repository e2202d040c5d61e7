import { findProgram, LISTING_MODULES, lackOf, type Program } from '../nginx/program.ts';

/** A usable nginx, or why there is none. */
export function findNginx(withUploads: boolean): Program | { problem: string } {
  const program = findProgram();
  if (!program) return { problem: 'nginx is not installed' };
  const problem = lackOf(program, [...LISTING_MODULES, ...(withUploads ? ['dav'] : [])]);
  return problem ? { problem } : program;
}
