// Which cells of the table run, and where each fault strikes.
import { createHash } from 'node:crypto';
import { FAULTS } from './faults.js';
import { JOBS } from './jobs.js';

export const SETUPS = ['listing.conf', 'the overlay', 'the Node engine'];

/** Of each job, so many cells are in the sample. */
const SAMPLED = 3;

const SEED = process.env.DIRLIGHT_FAULTS_SEED ?? '1';

/** From 0 to 1, the same for the same words. */
const chance = (...words) =>
  createHash('sha256').update(`${SEED} ${words}`).digest().readUInt32BE() / 2 ** 32;

function cellOf(job, fault, setup) {
  const { requests } = JOBS[job];
  const passed = Math.floor(chance(job, fault, setup, 'request') * (requests + 1)) - 1;
  return { job, fault, setup, passed, share: 0.05 + 0.9 * chance(job, fault, setup, 'byte') };
}

const applies = ({ job, fault, setup }) =>
  !JOBS[job].exempt?.[fault] &&
  (!JOBS[job].writes || setup === 'listing.conf') &&
  (!JOBS[job].manages || setup === 'the Node engine');

const [jobs, faults] = [Object.keys(JOBS), Object.keys(FAULTS)];

export const ALL_CELLS = SETUPS.flatMap((setup) =>
  jobs.flatMap((job) => faults.map((fault) => cellOf(job, fault, setup))),
).filter(applies);

/** The faults are dealt out to the jobs in turn, so that the sample has every job and every fault. */
export const SAMPLE = jobs.flatMap((job, row) => {
  const dealt = faults.toSorted((a, b) => chance(a) - chance(b));
  return Array.from(
    { length: SAMPLED },
    (_, at) => dealt[(row * SAMPLED + at) % dealt.length],
  ).flatMap((fault) =>
    ALL_CELLS.filter((cell) => cell.job === job && cell.fault === fault)
      .sort((a, b) => chance(job, fault, a.setup) - chance(job, fault, b.setup))
      .slice(0, 1),
  );
});
