import { perFolder } from '../../browsing/state.ts';
import type { Measure } from '../../listing/feature.ts';
import type { WalkReport } from '../../source/listings/walk.ts';

export interface Sizes {
  /** The measured folders, by name. */
  byName: Map<string, Measure>;
  report: WalkReport;
}

export const sizes = perFolder<Sizes>();
