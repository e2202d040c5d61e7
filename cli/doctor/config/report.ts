import { advice, type Finding, fault } from '../finding.ts';
import type { Position } from './parse.ts';

const located = ({ file, line }: Position, cause: string): string => `${file}:${line}: ${cause}`;

export const faultAt = (position: Position, cause: string, fix: string): Finding =>
  fault(located(position, cause), fix);

export const adviceAt = (position: Position, cause: string, fix: string): Finding =>
  advice(located(position, cause), fix);

export const USE_OVERLAY =
  'use the overlay here: "autoindex on; sub_filter $autoindex_head $autoindex_overlay;" in place of listing.conf, with overlay.conf included in the http block.';

export const INCLUDE_AGAIN = 'Include listing.conf in the nested location too.';
