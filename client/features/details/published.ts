import type { ComponentChild } from 'preact';
import type { Entry } from '../../../core/entry.ts';
import { perFolder } from '../../browsing/state.ts';

/** Among a folder's companions. */
export const isChecksumFile = ({ name }: Entry): boolean =>
  /sum|sha|md5|digests|hashes/i.test(name);

/** Draws the badge of a file that has a checksum, once the folder's lists are read. */
export const badges = perFolder<(entry: Entry) => ComponentChild>();
